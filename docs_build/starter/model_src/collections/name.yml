# yaml-language-server: $schema=../../schemas/collection.json

# A collection is a group of fields that any model can include with `- collection: Name`.
name: Name
description: A name or title, with its language.
fields:
  - id: NAME.1
    name: Name
    description: What the {entity} is called.
    path: ->P1->E33_E41[name]->P190->rdf:literal
    type: String

  - id: NAME.2
    name: Name language
    description: The language that the name is in.
    path: ->P1->E33_E41[name]->P72->E56[name_language]
    type: Concept
