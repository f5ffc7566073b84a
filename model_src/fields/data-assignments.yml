- id: LAF.429
  name: Data Assigner
  description: Who made the claim. This need not be whoever typed it in.
  path: ->P140i->E13[429_1]->P14->E39[429_2]
  type: Reference Model
  expects: [Person, Group]
  example: Registry of the City Picture Archive

- id: LAF.430
  name: Type of Data Assignment
  description: How the claim came about, such as by inspection, expert opinion or automatic matching.
  path: ->P140i->E13[429_1]->P2->E55[430_1]
  type: Concept
  example: aat:300077506 "inventorying"

- id: LAF.432
  name: Name of Data Assignment
  description: What the review or cataloguing campaign was called.
  path: ->P140i->E13[429_1]->P1->E41[432_1]
  type: Collection
  expects: Name

- id: LAF.552
  name: Statement about Data Assignment
  description: The reasoning behind the claim, and how sure its author was.
  path: ->P140i->E13[429_1]->P67i->E33[552_1]
  type: Collection
  expects: Statement

- id: LAF.431
  name: Data Assignment Label
  description: A caption that software shows for this claim.
  path: ->P140i->E13[429_1]->rdfs:label->rdf:literal
  type: String
  example: Checked during the 2019 inventory
