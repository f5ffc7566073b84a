- id: LAF.6
  name: Name
  description: What the {entity} is called, spelled as in your source. Enter each variant or translation separately.
  path: ->P1->E33_E41[4_1]->P190->rdf:literal
  type: String
  example: Scan of View of the Limmat quay

- id: LAF.5
  name: Name Type
  description: Whether this name is the preferred one, a former one, a translation or one that you supplied.
  path: ->P1->E33_E41[4_1]->P2->E55[5_1]
  type: Concept
  vocabulary: Name types

- id: LAF.7
  name: Name Language
  description: Pick the language of the words themselves, which may differ from that of your catalogue.
  path: ->P1->E33_E41[4_1]->P72->E56[7_1]
  type: Concept
  vocabulary: Languages

- id: LAF.44
  name: Source Reference Work for Name
  description: Where you found this name, so that a reader can check the spelling.
  path: ->P1->E33_E41[4_1]->P67i->E33[44_1]
  type: Reference Model
  expects: Textual Work
  example: Digitisation list of the photograph collection

- id: LAF.4
  name: Name Label
  description: A caption that software shows for this name. The name itself belongs in [LAF.6][].
  path: ->P1->E33_E41[4_1]->rdfs:label->rdf:literal
  type: String
  example: English title

- id: LAF.500
  name: Name Part
  description: A piece that people search or sort by on its own, such as a subtitle or a qualifier.
  path: ->P1->E33_E41[4_1]->P106->E33_E41[500_1]
  type: Collection
  expects: Name

- id: SRDF.323
  name: Name Use Timespan
  description: The years in which people called the {entity} this. Worth giving for every former name.
  path: ->P1->E33_E41[4_1]->R64i->F52[SRDF.323_1]->P4->E52[SRDF.323_2]
  type: Collection
  expects: Timespan

- id: SRDF.324
  name: Name Attribution
  description: On whose authority the name was entered, such as a naming board or a gazetteer's editors.
  path: ->P1->E33_E41[4_1]->P141i->E13[SRDF.324_1]
  type: Collection
  expects: Data Assignment

- id: LAF.54
  name: Internal Label
  description: A few words by which staff can recognise this record in a list. Not meant for the public.
  path: ->rdfs:label->rdf:literal
  type: String
  example: Limmat quay, master scan

- id: fie_5
  name: Name
  description: The one title to show first. If the item has none, supply a short one that says what it is.
  path:
    - ->P1->E33_E41[5_1]->P190->rdf:literal
    - ->P1->E33_E41[5_1]->P2->E55[5_2]
  type: String  # published as Concept
  example: View of the Limmat quay
  group: Preferred Name

- id: fie_6
  name: Name Language
  description: The language in which the preferred title is worded.
  path: ->P1->E33_E41[5_1]->P72->E56[6_1]
  type: Concept
  vocabulary: Languages
  group: Preferred Name

- id: fie_10
  name: Alternative Name
  description: Any other title that someone might search for, such as one on a mount or in an old inventory.
  path: ->P1->E33_E41[10_1]->P190->rdf:literal
  type: String
  example: Ansicht des Limmatquais
  group: Alternative Name

- id: fie_11
  name: Alternative Name Type
  description: How this title differs from the preferred one, for instance inscribed, translated or former.
  path: ->P1->E33_E41[10_1]->P2->E55[11_1]
  type: Concept
  vocabulary: Name types
  example: aat:300417227 "alternate titles"
  group: Alternative Name

- id: fie_12
  name: Alternative Name Language
  description: The language in which this other title is worded.
  path: ->P1->E33_E41[10_1]->P72->E56[12_1]
  type: Concept
  vocabulary: Languages
  example: aat:300388344 "German"
  group: Alternative Name

- id: fie_16
  name: Alternative Name - Source
  description: The inventory, label or publication where this title was found.
  path: ->P1->E33_E41[10_1]->P141i->E13[15_1]->P16->E73[16_1]
  type: Reference Model
  example: Stock list of the Vogel studio
  group: Alternative Name

- id: fie_13
  name: Alternative Name Use Period - Earliest
  description: Nobody is known to have used this title before this date.
  path: ->P1->E33_E41[10_1]->R64i->F52[13_1]->P4->E52[13_2]->P82a->rdf:literal
  type: Date
  example: "1898-01-01T00:00:00Z"
  group: Alternative Name

- id: fie_14
  name: Alternative Name Use Period - Latest
  description: The title had dropped out of use by this date. Leave empty while it is current.
  path: ->P1->E33_E41[10_1]->R64i->F52[13_1]->P4->E52[13_2]->P82b->rdf:literal
  type: Date
  example: "1962-12-31T23:59:59Z"
  group: Alternative Name

- id: fie_15
  name: Alternative Name - Attributed by
  description: Who gave the item this title, such as a dealer, a former owner or a cataloguer.
  path: ->P1->E33_E41[10_1]->P141i->E13[15_1]->P14->E39[15_2]
  type: Reference Model
  example: Vogel studio
  group: Alternative Name
