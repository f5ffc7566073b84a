- id: LAF.10
  name: Identifier
  description: A number or code under which the {entity} can be looked up. Keep its punctuation and leading zeros.
  path: ->P1->E42[8_1]->P190->rdf:literal
  type: String
  example: ZH-004217

- id: LAF.9
  name: Identifier Type
  description: The numbering scheme that the code comes from. Without it, two equal codes cannot be told apart.
  path: ->P1->E42[8_1]->P2->E55[9_1]
  type: Concept
  example: aat:300435704 "system identifiers"

- id: LAF.45
  name: Source Reference Work for Identifier
  description: The register or catalogue where this code appears.
  path: ->P1->E42[8_1]->P67i->E33[45_1]
  type: Reference Model
  expects: Textual Work
  example: Register of digital masters

- id: LAF.8
  name: Identifier Label
  description: A caption that software shows for this code. The code itself belongs in [LAF.10][].
  path: ->P1->E42[8_1]->rdfs:label->rdf:literal
  type: String
  example: Record number

- id: LAF.434
  name: Identifier Data Assignment
  description: Who issued the code. Give this when several institutions have numbered the same {entity}.
  path: ->P1->E42[8_1]->P141i->E13[434_1]
  type: Collection
  expects: Data Assignment

- id: LAF.37
  name: External URI
  description: Another system's address for the very same {entity}. A merely similar one does not belong here.
  path: ->skos:exactMatch->E1[37_1]  # published with skos:ExactMatch
  type: URI
  example: <https://portal.example.org/item/88213> "The scan in the national portal"

- id: SRDF.204
  name: External URI
  description: The entry for this {entity} in an authority file, such as Wikidata, GeoNames or the Getty TGN.
  path: ->L54->E1[SRDF.204_1]
  type: URI
  example: <https://gazetteer.example.org/place/4217> "Lake Zurich in the national gazetteer"

- id: fie_1
  name: Identifier
  description: An inventory number, call number or other code for this one item, exactly as issued.
  path: ->P1->E42[1_1]->P190->rdf:literal
  type: String
  example: PH 1962.14.3
  group: ID Attribution

- id: fie_3
  name: Identifier Provider
  description: Whose numbering it is, usually an archive, a library or a museum.
  path: ->P1->E42[1_1]->P37i->E15[3_1]->P14->E39[3_2]
  type: Reference Model
  example: City Picture Archive
  group: ID Attribution

- id: fie_2
  name: Identifier Type
  description: What sort of number it is, such as an accession number or a negative number.
  path: ->P1->E42[1_1]->P2->E55[2_1]
  type: Concept
  example: aat:300312355 "accession numbers"
  group: ID Attribution

- id: fie_4
  name: Identifier Source
  description: The accession book or finding aid that the number was taken from.
  path: ->P1->E42[1_1]->P37i->E15[3_1]->P16->E73[4_1]
  type: Reference Model
  example: Accession book for 1962
  group: ID Attribution
