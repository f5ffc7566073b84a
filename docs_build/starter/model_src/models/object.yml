# yaml-language-server: $schema=../../schemas/model.json

# Each model has its own file, whose name gives the model's id and its page, models/object/.
# Indent with spaces, never tabs. Whatever follows a # is a comment.
name: Object
class: E22 # E22 Human-Made Object, where every path below starts
description: A physical thing that people made, such as a painting, a coin or a chair.
version: 0.1

sections:
  - name: Names
    description: What the {entity} is called. # {entity} becomes "object"
    fields:
      # All the fields of collections/name.yml.
      - collection: Name

      # A field that is defined here. Others link to its page, fields/OBJ.1/, so keep its id.
      - id: OBJ.1
        name: Inventory number
        description: The number under which the {entity} is registered.
        # Property, class, property and so on, from the object to the value.
        path: ->P1->E42[number]->P190->rdf:literal
        type: String
        example: 1954.118
        min: 1
        max: 1

  - name: Production
    description: Who made the {entity}, and when.
    fields:
      # Paths that name the same node, here [production], meet in that node.
      - id: OBJ.2
        name: Maker
        description: The person or group that made the {entity}.
        path: ->P108i->E12[production]->P14->E39[maker]
        type: Reference Model

      - id: OBJ.3
        name: Earliest date
        description: The {entity} was not begun before this date.
        path: ->P108i->E12[production]->P4->E52[production_time]->P82a->xsd:dateTime
        type: Date
