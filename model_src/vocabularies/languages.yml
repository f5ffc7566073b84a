name: Languages
description: >-
  The languages that these records use most, from the Getty Art & Architecture Thesaurus.
  Any other language passes too.
open: true
terms:
  - aat:300388277 "English"
  - aat:300388306 "French"
  - aat:300388344 "German"
  - aat:300388474 "Italian"
  - aat:300388693 "Latin"
