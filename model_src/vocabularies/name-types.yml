name: Name types
description: >-
  The part that a name plays among the other names of the same thing. The terms are from the Getty
  Art & Architecture Thesaurus, and the choice is this project's own.
terms:
  - aat:300404670 "preferred terms"
  - aat:300417227 "alternate titles"
  - aat:300417194 "translated titles"
  - aat:300417205 "constructed titles"
  - aat:300404686 "official names"
  - aat:300404687 "common names"
