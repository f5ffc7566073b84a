- id: LAF.586
  name: Access Point
  description: The web address that opens or downloads the {entity} itself, rather than a page about it.
  path: ->la:access_point->D1[586_1]
  type: URI
  example: <https://media.example.org/ZH-004217.tif> "Master file"

- id: LAF.584
  name: Format
  description: The media type, which tells software how to open the {entity}.
  path: ->dc:format->rdf:literal
  type: String
  example: image/tiff

- id: LAF.122
  name: Conforms to
  description: The address of a specification that the content follows, where a media type does not say enough.
  path: ->dcterms:conformsTo->E73[122_1]
  type: URI  # published as String
  example: <https://specifications.example.org/tiff-6> "TIFF 6.0"

- id: LAF.587
  name: Digital Service Access Point
  description: The base address to which programs send their requests.
  example: <https://iiif.example.org/image/ZH-004217> "IIIF endpoint of the scan"
  # Published with la:access_Point.
  path: ->la:digitally_available_via->la:DigitalService[106_1]->la:access_point->D1[587_1]
  type: URI
  group: Digital Service

- id: LAF.107
  name: Digital Object Service Type Conformance
  description: The address of the protocol that the service speaks, such as the IIIF Image API.
  example: <http://iiif.io/api/image> "IIIF Image API"
  # Published with dcterms:ConformsTo.
  path: ->la:digitally_available_via->la:DigitalService[106_1]->dcterms:conformsTo->E73[107_1]
  type: URI  # published as String
  group: Digital Service

- id: LAF.106
  name: Digital Object Service Type
  description: What the service does, such as zooming into images or streaming video.
  path: ->la:digitally_available_via->la:DigitalService[106_1]->P2->E55[106_2]
  type: Concept
  example: image service
  group: Digital Service

- id: LAF.111
  name: Digital Object Service Label
  description: A caption that software shows for this service.
  path: ->la:digitally_available_via->la:DigitalService[106_1]->rdfs:label->rdf:literal
  type: String
  example: IIIF image server
  group: Digital Service

- id: LAF.110
  name: Name for Digital Object Service
  description: What the provider calls the service in public.
  path: ->la:digitally_available_via->la:DigitalService[106_1]->P1->E33_E41[110_1]
  type: Collection
  expects: Name
  group: Digital Service

- id: LAF.109
  name: Identifier for Digital Object Service
  description: A code for the service that stays the same when its address changes.
  path: ->la:digitally_available_via->la:DigitalService[106_1]->P1->E42[109_1]
  type: Collection
  expects: Identifier
  group: Digital Service

- id: LAF.108
  name: Statement about Digital Object Service
  description: What users should know beforehand, such as a login or a limit on size.
  path: ->la:digitally_available_via->la:DigitalService[106_1]->P67i->E33[108_1]
  type: Collection
  expects: Statement
  group: Digital Service
