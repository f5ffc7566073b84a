- id: LAF.15
  name: Statement
  description: A note on the {entity}, in prose. Keep to one topic, and start another note for the next.
  path: ->P67i->E33[13_1]->P190->rdf:literal
  type: String
  example: Scanned from the glass negative, without retouching.

- id: LAF.14
  name: Statement Type
  description: What the note is for, such as a summary, a credit line or terms of use.
  path: ->P67i->E33[13_1]->P2->E55[14_1]
  type: Concept
  example: aat:300411780 "descriptions"

- id: LAF.464
  name: Statement Type Metatype
  description: The family of the term in [LAF.14][], such as "brief text", so that software can handle terms it does not know.
  path: ->P67i->E33[13_1]->P2->E55[14_1]->P2->E55[464_1]
  type: Concept
  example: aat:300418049 "brief texts"

- id: PIRF.464
  name: Statement Type Metatype
  description: The family of the term in [LAF.14][], such as "brief text". It is [LAF.464][] under another identifier.
  path: ->P67i->E33[13_1]->P2->E55[14_1]->P2->E55[464_1]
  type: Concept
  example: aat:300418049 "brief texts"
  group: Statement

- id: LAF.16
  name: Statement Language
  description: The language that the note is written in. Enter a translation as a note of its own.
  path: ->P67i->E33[13_1]->P72->E56[16_1]
  type: Concept
  vocabulary: Languages

- id: LAF.55
  name: Source Reference Work for Statement
  description: The publication that the note quotes or sums up.
  path: ->P67i->E33[13_1]->P67i->E33[55_1]
  type: Reference Model
  expects: Textual Work
  example: Notes of the imaging studio

- id: LAF.13
  name: Statement Label
  description: A caption that software shows for this note. The text itself belongs in [LAF.15][].
  path: ->P67i->E33[13_1]->rdfs:label->rdf:literal
  type: String
  example: Note on the scan

- id: LAF.50
  name: Name for Statement
  description: A heading to print above the note.
  path: ->P67i->E33[13_1]->P1->E33_E41[50_1]
  type: Collection
  expects: Name

- id: SRDF.330
  name: Description
  description: A short account that helps a reader tell this {entity} from others of the same name.
  path: ->P67i->E33[SRDF.330_1]
  type: Collection
  expects: Statement

- id: fie_188
  name: Description
  description: What someone holding the item would see, in a sentence or two.
  path: ->P129i->E33[188_1]->P190->rdf:literal
  type: String
  example: Albumen print on a grey card mount, with a pencil caption below the image.
  group: Description

- id: fie_191
  name: Description Author
  description: Who wrote this text. Name the institution if it is unsigned.
  path: ->P129i->E33[188_1]->P94i->E65[191_1]->P14->E39[191_2]
  type: Reference Model
  example: Luca Frei, archivist
  group: Description

- id: fie_190
  name: Description Type
  description: What the text covers, such as appearance, contents or history.
  path: ->P129i->E33[188_1]->P2->E55[190_1]
  type: Concept
  example: aat:300435452 "physical description"
  group: Description

- id: fie_189
  name: Description Language
  description: The language of your text, not that of any writing on the item.
  path: ->P129i->E33[188_1]->P72->E56[189_1]
  type: Concept
  vocabulary: Languages
  group: Description

- id: fie_194
  name: Description - Source
  description: An older catalogue or file that the writer drew on.
  path: ->P129i->E33[188_1]->P94i->E65[191_1]->P16->E73[194_1]
  type: Reference Model
  example: Inventory sheet of 2019
  group: Description

# The next two were published with E52[191_2], but 191_2 is the author in fie_191.

- id: fie_192
  name: Description Date - Earliest
  description: The text was written on or after this date.
  path: ->P129i->E33[188_1]->P94i->E65[191_1]->P4->E52[192_2]->P82a->rdf:literal
  type: Date
  example: "2019-05-01T00:00:00Z"
  group: Description

- id: fie_193
  name: Description Date - Latest
  description: The text was finished by this date.
  path: ->P129i->E33[188_1]->P94i->E65[191_1]->P4->E52[192_2]->P82b->rdf:literal
  type: Date
  example: "2019-05-31T23:59:59Z"
  group: Description
