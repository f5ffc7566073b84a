- id: LAF.120
  name: Visual Work Shown by Digital Object
  description: The picture that appears on screen. Copies at other sizes all point to the same one.
  path: ->la:digitally_shows->E36[120_1]
  type: Reference Model
  expects: Visual Work
  example: View of the Limmat quay

- id: LAF.119
  name: Text Carried by Digital Object
  description: The writing that can be read in it, such as the report in a PDF.
  path: ->la:digitally_carries->E33[119_1]
  type: Reference Model
  expects: Textual Work
  example: Caption on the edge of the negative

- id: LAF.114
  name: File Type
  description: The part that the file plays, such as master, access copy or thumbnail.
  path: ->P129->E73[112_1]->P2->E55[114_1]
  type: Concept
  example: access copy

- id: LAF.115
  name: File Format
  description: How the file is encoded, best given as a media type.
  path: ->P129->E73[112_1]->dc:format->rdf:literal
  type: String
  example: image/jpeg

# In all the fields below, the node RCF.4_1 was published without its closing bracket.

- id: RCF.4
  name: Files for Digital Resource
  description: One file of the {entity}. Repeat the whole group for each further file.
  path: ->P129->D1[RCF.4_1]
  type: URI  # published as File
  example: <https://media.example.org/ZH-004217.tif> "Master file"
  group: Files

- id: RCF.6
  name: File Conformance
  description: The address of a specification that this file follows, such as a PDF/A profile.
  path: ->P129->D1[RCF.4_1]->dcterms:conformsTo->E73[RCF.6_1]
  type: URI  # published as String
  example: <https://specifications.example.org/baseline-tiff> "Baseline TIFF"
  group: Files

- id: RCF.7
  name: File Type
  description: The part that this file plays among the others, such as raw data, calibration or preview.
  path: ->P129->D1[RCF.4_1]->P2->E55[RCF.7_1]
  type: Concept
  example: preservation master
  group: Files

- id: RCF.8
  name: File Format
  description: The media type of this one file.
  path: ->P129->D1[RCF.4_1]->dc:format->rdf:literal
  type: String
  example: image/tiff
  group: Files

- id: RCF.10
  name: File Creation Event
  description: How this file came to be, where that differs from the rest, as with a later conversion.
  path: ->P129->D1[RCF.4_1]->P94i->E65[RCF.10_1]
  type: Collection
  expects: Creation
  group: Files

- id: RCF.11
  name: File Name
  description: What the file is called on disk, with its extension.
  path: ->P129->D1[RCF.4_1]->P1->E33_E41[RCF.11_1]
  type: Collection
  expects: Name
  group: Files

- id: RCF.9
  name: Identifier for File
  description: A code that survives renaming, such as a repository number or a checksum.
  path: ->P129->D1[RCF.4_1]->P1->E42[RCF.9_1]
  type: Collection
  expects: Identifier
  group: Files

- id: RCF.5
  name: Statement about File
  description: A note on this file alone, such as the software needed to open it.
  path: ->P129->D1[RCF.4_1]->P148i->E33[RCF.5_1]
  type: Collection
  expects: Statement
  group: Files
