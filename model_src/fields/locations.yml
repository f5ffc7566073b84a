- id: LAF.30
  name: Coordinates
  description: A point or an outline on the map. GeoJSON puts longitude before latitude.
  path: ->P168->geo:geojson
  type: GeoJSON
  example: '{"type": "Point", "coordinates": [8.68, 47.25]}'

- id: fie_199
  name: Location - Institution
  description: The archive, library or museum on whose premises the item is kept.
  path:
    - ->P53->E53[177_1]->P74i->E74[192_1]
    - ->P53->E53[177_1]->P74i->E74[192_1]->P2->E55[192_3]
    - ->P53->E53[177_1]->P2->E55[192_4]
  type: Reference Model
  example: City Picture Archive, photograph collection

- id: fie_177
  name: Location - Institution Address
  description: The street and town where a visitor would go to see it.
  path:
    - ->P53->E53[177_1]->P1->E33_E41[177_2]->P190->rdf:literal  # published without its last step
    - ->P53->E53[177_1]->P1->E33_E41[177_2]->P2->E55[177_3]
  type: String
  example: Neumarkt 4, 8001 Zurich
  group: Object Location

- id: fie_263
  name: Present Location - Internal Storage Locator
  description: What staff need in order to fetch it, from the room down to the box.
  path:
    - ->P53->E53[263_1]->P1->E42[263_2]->P190->rdf:literal  # published without its last step
    - ->P53->E53[263_1]->P1->E42[263_2]->P2->E55[263_3]
  type: String
  example: Store 2, bay 14, box 7
  group: Object Location

- id: fie_178
  name: Location - coordinates
  description: The building's position on the map, longitude first.
  path: ->P53->E53[177_1]->P168->geo:geojson
  type: GeoJSON
  example: '{"type": "Point", "coordinates": [8.5457, 47.3725]}'
  group: Object Location
