a misspelt key is one finding:
  fields/a.yml: |
    - id: A.1
      nmae: Note
      path: ->P3->rdf:literal
  findings: |
    fields/a.yml:2: error: A.1: "nmae" is not a key of a field; did you mean "name"? [bad-value]

a key in capitals:
  fields/a.yml: |
    - id: A.1
      name: Note
      path: ->P3->rdf:literal
      Description: Text
  findings: |
    fields/a.yml:4: error: A.1: "Description" is not a key of a field; did you mean "description"? [bad-value]

another word for a key:
  models/place.yml: |
    title: Place
    root class: E53
  findings: |
    models/place.yml:1: error: "title" is not a key of a model; did you mean "name"? [bad-value]
    models/place.yml:2: error: "root class" is not a key of a model; did you mean "class"? [bad-value]

a key like no other:
  fields/a.yml: |
    - id: A.1
      name: Note
      path: ->P3->rdf:literal
      colour: red
  findings: |
    fields/a.yml:4: error: A.1: "colour" is not a key of a field; use id, name, system_name, description, path, type, expects, vocabulary, example, min, max, recommended, pattern, group, deprecated or ignore [bad-value]

an attribute of one's own:
  models/place.yml: |
    name: Place
    class: E53
    licence: CC0
  findings: |
    models/place.yml:3: error: "licence" is not a key of a model; further attributes go under "metadata" [bad-value]

no id:
  fields/a.yml: |
    - name: Note
      path: ->P3->rdf:literal
  findings: |
    fields/a.yml:1: error: a field needs the key "id", with a value [bad-value]

no name:
  fields/a.yml: |
    - id: A.1
      path: ->P3->rdf:literal
  findings: |
    fields/a.yml:1: error: A.1: a field needs the key "name", with a value [bad-value]

no name in place:
  models/place.yml: |
    name: Place
    class: E53
    fields:
      - id: A.1
        path: ->P3->rdf:literal
  findings: |
    models/place.yml:4: error: A.1: a field needs the key "name", with a value, unless its id is defined elsewhere [bad-value]

no class:
  models/place.yml: |
    name: Place
  findings: |
    models/place.yml:1: error: a model needs the key "class", with a value [bad-value]

an empty model file:
  models/place.yml: ""
  findings: |
    models/place.yml:1: error: the file is empty; a model needs at least "name" and "class" [bad-value]

every fault is reported:
  fields/a.yml: |
    - id: A.1
      name: Note
      path: ->P3->rdf:literal
      type: Strng
      min: one
      max: -1
      ignore: [domian, bad-file]
  findings: |
    fields/a.yml:4: error: A.1: "Strng" is not a type; did you mean "String"? [bad-value]
    fields/a.yml:5: error: A.1: "min" takes a whole number, not "one" [bad-value]
    fields/a.yml:6: error: A.1: "max" takes a whole number, or n for no limit, not "-1" [bad-value]
    fields/a.yml:7: error: A.1: "domian" is not a finding code; did you mean "domain"? [bad-value]
    fields/a.yml:7: error: A.1: "bad-file" is always an error: the sources cannot be read past it [bad-value]

a type like no other:
  fields/a.yml: |
    - id: A.1
      name: Note
      path: ->P3->rdf:literal
      type: Whatever
  findings: |
    fields/a.yml:4: error: A.1: "Whatever" is not a type; use String, Integer, Decimal, Boolean, Date, URI, GeoJSON, Concept, Reference Model or Collection [bad-value]

a type with its models:
  fields/a.yml: |
    - id: A.1
      name: Note
      path: ->P3->rdf:literal
      type: Reference Model [Person/Group]
  findings: |
    fields/a.yml:4: error: A.1: "Reference Model [Person/Group]" is not a type; write "Reference Model", and name the rest under "expects" [bad-value]

min above max:
  fields/a.yml: |
    - id: A.1
      name: Note
      path: ->P3->rdf:literal
      min: 2
      max: 1
  findings: |
    fields/a.yml:4: error: A.1: "min" is 2, which is more than "max", 1 [bad-value]

a list for a text:
  fields/a.yml: |
    - id: A.1
      name: [Note]
      path: ->P3->rdf:literal
  findings: |
    fields/a.yml:2: error: A.1: "name" takes text, but YAML reads this as a list; give one value, and if it starts with a bracket, put the whole value in quotes [bad-value]

"a description that is only {entity}":
  fields/a.yml: |
    - id: A.1
      name: Note
      path: ->P3->rdf:literal
      description: {entity}
  findings: |
    fields/a.yml:4: error: A.1: "description" takes text, but YAML reads this as keys in {…}; if the braces are part of the text, put the whole value in quotes [bad-value]

a path in braces:
  fields/a.yml: |
    - id: A.1
      name: Note
      path: {->P2->E55}
  findings: |
    fields/a.yml:3: error: A.1: "path" takes text, but YAML reads this as keys in {…}; if the braces are part of the text, put the whole value in quotes [bad-value]

a colon in a list item:
  models/place.yml: |
    name: Place
    class: E53
    authors:
      - Editor: The library
  findings: |
    models/place.yml:4: error: "authors" takes text, but YAML reads this as a key with a value; if the ": " is part of the text, put the whole value in quotes [bad-value]

a comma inside braces:
  fields/a.yml: |
    - {id: A.1, name: Note, description: Short, and plain, path: "->P3"}
  findings: |
    fields/a.yml:1: error: A.1: "and plain" is not a key of a field; inside {…}, a text that holds a comma needs quotes around it [bad-value]

an id of two lines:
  fields/a.yml: |
    - id: "A\n1"
      name: Note
      path: ->P3->rdf:literal
  findings: |
    fields/a.yml:1: error: A 1: an id is one line of up to 200 characters [bad-value]

an id used as a key:
  fields/a.yml: |
    - id: A.1
      name: Note
      path: ->P3->rdf:literal
  models/place.yml: |
    name: Place
    class: E53
    fields:
      - A.1:
          name: Remark
  findings: |
    models/place.yml:4: error: "A.1" is not a key of a field; to give this field keys, start with "- id: A.1" [bad-value]

a text for a field:
  fields/a.yml: |
    - A.1
  findings: |
    fields/a.yml:1: error: a field takes keys with values, such as "id: …", but this is "A.1" [bad-value]

a section with no title:
  fields/a.yml: |
    - id: A.1
      name: Note
      path: ->P3->rdf:literal
  models/place.yml: |
    name: Place
    class: E53
    sections:
      - fields: [A.1]
  findings: |
    models/place.yml:4: error: a section needs the key "category" or "name", with a value [bad-value]

fields beside sections:
  fields/a.yml: |
    - id: A.1
      name: Note
      path: ->P3->rdf:literal
  models/place.yml: |
    name: Place
    class: E53
    sections:
      - name: Notes
    fields: [A.1]
  findings: |
    models/place.yml:5: error: this "fields" is in no section; indent it under one, or remove "sections" [bad-value]

a sheet with no table:
  models/place.yml: |
    name: Place
    class: E53
    sheet: Places
  findings: |
    models/place.yml:3: error: "sheet" needs "table", to name the workbook [bad-value]

a collection in a collection:
  fields/a.yml: |
    - id: A.1
      name: Note
      path: ->P3->rdf:literal
  collections/notes.yml: |
    name: Notes
    fields: [A.1]
  collections/more.yml: |
    name: More
    fields:
      - collection: Notes
  findings: |
    collections/more.yml:3: error: a collection cannot hold another; list its fields instead [bad-value]

two collections of one name:
  fields/a.yml: |
    - id: A.1
      name: Note
      path: ->P3->rdf:literal
  collections/notes.yml: |
    name: Notes
    fields: [A.1]
  collections/more.yml: |
    name: Notes
  models/place.yml: |
    name: Place
    class: E53
    fields:
      - collection: Notes
  findings: |
    models/place.yml:4: error: "Notes" names both collections/more.yml and collections/notes.yml; use the id, such as "more" [bad-value]

a model in fields/:
  fields/place.yml: |
    name: Place
    class: E53
  findings: |
    fields/place.yml:1: error: a file in fields/ is a list of fields; start each with "- id:", or move the file to models/ [bad-value]

a model in collections/:
  collections/place.yml: |
    name: Place
    class: E53
    sections:
      - name: Notes
  findings: |
    collections/place.yml:3: error: "sections" is not a key of a collection; list its fields under "fields", or move the file to models/ [bad-value]

fields in models/:
  models/a.yml: |
    - id: A.1
      name: Note
      path: ->P3->rdf:literal
  models/place.yml: |
    name: Place
    class: E53
    fields: [A.1]
  findings: |
    models/a.yml:1: error: a file in models/ is one model, not a list; remove the "-", or, if it lists fields, move it to fields/ [bad-value]

a newer format, and nothing else:
  project.yml: |
    format: 2
    new_key: 1
  models/place.yml: |
    name: Place
    class: E53
    newer_key: 1
  findings: |
    project.yml:1: error: these sources are in format 2, and this release reads format 1; upgrade with "pip install --upgrade mkdocs-refmodels" [bad-value]

a base that would end an IRI:
  project.yml: |
    base_uri: https://example.org/>
  findings: |
    project.yml:1: error: "base_uri" cannot hold ">" [bad-value]

a base with no scheme:
  project.yml: |
    base_uri: example.org
  findings: |
    project.yml:1: error: "base_uri" takes a whole address such as https://example.org/, not "example.org" [bad-value]

a base with a port that is no number:
  project.yml: |
    base_uri: https://example.org:port/
  findings: |
    project.yml:1: error: "base_uri" takes a whole address such as https://example.org/, not "https://example.org:port/" [bad-value]

prefixes that would break a query:
  project.yml: |
    prefixes:
      my terms: https://example.org/
      mus: https://example.org/a b
  fields/a.yml: |
    - id: A.1
      name: Note
      path: ->mus:drawer->rdf:literal
  findings: |
    project.yml:2: error: "my terms" cannot be a prefix; start with a letter from a to z, and go on with such letters, digits, "_" or "-" [bad-value]
    project.yml:3: error: "mus" cannot hold a space [bad-value]

a script for an address:
  project.yml: |
    external:
      Person: javascript:alert(1)
  findings: |
    project.yml:2: error: "Person" takes an address that starts with https:// or http:// [bad-value]

a text for a mapping:
  project.yml: |
    prefixes: mus
  findings: |
    project.yml:1: error: "prefixes" takes lines such as "mus: https://museum.example/terms/" [bad-value]

checks:
  project.yml: |
    checks:
      domian: error
      range: loud
      duplicate-id: off
  findings: |
    project.yml:2: error: "domian" is not a finding code; did you mean "domain"? [bad-value]
    project.yml:3: error: "range" takes off, note, warning or error, not "loud" [bad-value]
    project.yml:4: error: "duplicate-id" is always an error: the sources cannot be read past it [bad-value]

a context that is not there:
  project.yml: |
    jsonld_context: linkedart
  findings: |
    project.yml:1: error: there is no file "linkedart"; did you mean "linked-art"? [bad-value]

a context on the web:
  project.yml: |
    jsonld_context: https://example.org/context.json
  findings: |
    project.yml:1: error: there is no file "https://example.org/context.json"; nothing is fetched, so save the context in the source folder and name it [bad-value]

data from two places:
  project.yml: |
    data:
      files: a.ttl
      endpoint: https://example.org/sparql
  findings: |
    project.yml:1: error: "data" takes either "files" or "endpoint", not both [bad-value]

data from nowhere:
  project.yml: |
    data:
      label: Ours
  findings: |
    project.yml:1: error: "data" takes either "files" or "endpoint" [bad-value]

a password for a variable:
  project.yml: |
    data:
      endpoint: https://example.org/sparql
      credentials_env: name:secret
  findings: |
    project.yml:3: error: "credentials_env" takes the name of an environment variable, never its value [bad-value]

no time to wait:
  project.yml: |
    data:
      endpoint: https://example.org/sparql
      timeout: 0
  findings: |
    project.yml:3: error: "timeout" must be 1 or more [bad-value]

a dash before every key:
  fields/a.yml: |
    - {id: A.1, name: Note, path: ->P3}
    - type: String
  findings: |
    fields/a.yml:2: error: a field needs the key "id", with a value; if "type" belongs to the field above, remove its "-" [bad-value]

ids as the keys of a file:
  fields/a.yml: |
    A.1:
      name: Note
    A.2:
      name: Kind
  findings: |
    fields/a.yml:1: error: "A.1" is not a key of a field; to give this field keys, start with "- id: A.1" [bad-value]
