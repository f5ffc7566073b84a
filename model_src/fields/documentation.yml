- id: LAF.562
  name: Depicting Image
  description: A picture that can stand in for the {entity}, such as a screenshot or a still.
  path: ->P138i->E36[562_1]  # published with crm:E36_Visual_Image
  type: Reference Model
  expects: Visual Work
  example: Thumbnail of the scan

- id: LAF.292
  name: Source Reference Work
  description: Further reading that has the {entity} as its subject, such as a manual or a data paper.
  path: ->P129i->E73[292_1]
  type: Reference Model
  expects: Textual Work
  example: Online catalogue of the City Picture Archive

- id: SRDF.364
  name: Overall Citation
  description: A book or article that mentions the {entity}, cited as a whole.
  path: ->P02i->PC67[SRDF.364_1]->P01->E33[SRDF.364_2]
  type: Reference Model
  expects: Bibliographic Item
  example: Zurich on Glass, exhibition catalogue

- id: SRDF.365
  name: Overall Citation Type
  description: How the work in [SRDF.364][] treats the {entity}, from a passing mention to a full study.
  path: ->P02i->PC67[SRDF.364_1]->P67.1->E55[SRDF.365_1]
  type: Concept
  example: illustration

- id: SRDF.366
  name: Specific Citation
  description: The exact passage, such as a page, an entry or a map sheet.
  path: ->P67i->E33[SRDF.366_1]
  type: Collection
  expects: Specific Citation

- id: SRDF.369
  name: Digital Reference
  description: A web page or data set with more to say about the {entity}.
  path: ->P02i->PC67[SRDF.369_1]->P01->D1[SRDF.369_2]
  type: Reference Model
  expects: Digital Object
  example: <https://www.example.org/lake-zurich> "Visitors' guide to Lake Zurich"

- id: SRDF.370
  name: Digital Reference Type
  description: What a reader will find at [SRDF.369][], such as an official site or an encyclopedia entry.
  example: aat:300265431 "web sites"
  # Published with PC67[SRDF.364_1], which is the citation's node and not the digital reference's.
  path: ->P02i->PC67[SRDF.369_1]->P67.1->E55[SRDF.370_1]
  type: Concept

- id: fie_196
  name: Citation
  description: Where the item is discussed in print, written as in a footnote, with the page.
  path:
    - ->P129i->E33[196_1]->rdf:value->rdf:literal
    - ->P129i->E33[196_1]->P2->E55
  type: String
  example: Annual report 1962, p. 14
  group: Citation

- id: fie_197
  name: Citation Source
  description: The record for the publication that [fie_196][] points into.
  path: ->P129i->E33[196_1]->P106i->E33[197_1]
  type: Reference Model
  example: Annual report of the City Picture Archive, 1962
  group: Citation

- id: fie_295
  name: Digital Object Reference
  description: An online catalogue entry or other file about the item.
  path: ->P129i->D1[295_1]
  type: Reference Model
  example: Scan of View of the Limmat quay
  group: Documentation

- id: fie_195
  name: Image
  description: The scan or photograph to show with the record. For one side alone, use [fie_266][].
  path: ->P138i->E36/D9[195_1]
  type: Reference Model
  example: Study photograph of the print on its mount
