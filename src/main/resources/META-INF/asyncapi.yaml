# The service adds the schemas of openapi.yaml that this file refers to, and writes its own prefix into the topics' names.
asyncapi: "3.0.0"
info:
  title: Sortie
  version: "1"
  description: >-
    The Kafka topics and server-sent event streams of Sortie. Producers may use any key and any partitioner. Give each
    event its at: for each thing the latest wins, and a repeat changes nothing. An unknown field is an error.
defaultContentType: application/json
servers:
  kafka:
    host: "{bootstrap}"
    protocol: kafka
    variables: {bootstrap: {default: "127.0.0.1:9092", description: The cluster that Sortie runs on.}}
  http:
    host: "{host}"
    protocol: http
    description: Takes the keys and tokens that /q/openapi describes.
    variables: {host: {default: "127.0.0.1:8080"}}
channels:
  positions:
    address: sortie.positions
    description: GPS fixes.
    servers: [{$ref: "#/servers/kafka"}]
    messages:
      position: {$ref: "#/components/messages/position"}
  requests:
    address: sortie.requests
    description: Requests, and their ends.
    servers: [{$ref: "#/servers/kafka"}]
    messages:
      request: {$ref: "#/components/messages/request"}
      cancel: {$ref: "#/components/messages/cancel"}
      handOff: {$ref: "#/components/messages/handOff"}
  travelChanges:
    address: sortie.travel-changes
    description: Slowdowns and closures.
    servers: [{$ref: "#/servers/kafka"}]
    messages:
      travelChange: {$ref: "#/components/messages/travelChange"}
      lift: {$ref: "#/components/messages/lift"}
  fleet:
    address: sortie.fleet
    description: Operations, vehicles, reports and stock.
    servers: [{$ref: "#/servers/kafka"}]
    messages:
      operation: {$ref: "#/components/messages/operation"}
      vehicle: {$ref: "#/components/messages/vehicle"}
      report: {$ref: "#/components/messages/report"}
      adjustment: {$ref: "#/components/messages/adjustment"}
      retire: {$ref: "#/components/messages/retire"}
      close: {$ref: "#/components/messages/close"}
  traccar:
    address: sortie.traccar
    description: Positions as a Traccar server forwards them.
    servers: [{$ref: "#/servers/kafka"}]
    messages:
      traccarPosition: {$ref: "#/components/messages/traccarPosition"}
  routes:
    address: sortie.routes
    description: Each changed route. The topic is compacted; read it with isolation.level=read_committed.
    servers: [{$ref: "#/servers/kafka"}]
    messages:
      route: {$ref: "#/components/messages/route"}
  deadLetters:
    address: sortie.dead-letters
    description: Each refused record. After a crash one may come twice, with the same source.
    servers: [{$ref: "#/servers/kafka"}]
    messages:
      deadLetter: {$ref: "#/components/messages/deadLetter"}
  routeUpdates:
    address: /v1/operations/{op}/route-updates
    description: Server-sent events with every current route, then each revision. Resumes from Last-Event-ID.
    servers: [{$ref: "#/servers/http"}]
    parameters: {op: {description: "The operation, percent-encoded."}}
    messages:
      routeUpdate: {$ref: "#/components/messages/routeUpdate"}
  live:
    address: /v1/operations/{op}/live
    description: Server-sent events with all that a console shows.
    servers: [{$ref: "#/servers/http"}]
    parameters: {op: {description: "The operation, percent-encoded."}}
    messages:
      snapshot: {$ref: "#/components/messages/snapshot"}
      update: {$ref: "#/components/messages/update"}
      closed: {$ref: "#/components/messages/closed"}
operations:
  receivePositions: {action: receive, channel: {$ref: "#/channels/positions"}}
  receiveRequests: {action: receive, channel: {$ref: "#/channels/requests"}}
  receiveTravelChanges: {action: receive, channel: {$ref: "#/channels/travelChanges"}}
  receiveFleet: {action: receive, channel: {$ref: "#/channels/fleet"}}
  receiveTraccar: {action: receive, channel: {$ref: "#/channels/traccar"}}
  sendRoutes: {action: send, channel: {$ref: "#/channels/routes"}}
  sendDeadLetters: {action: send, channel: {$ref: "#/channels/deadLetters"}}
  sendRouteUpdates: {action: send, channel: {$ref: "#/channels/routeUpdates"}}
  sendLive: {action: send, channel: {$ref: "#/channels/live"}}
components:
  messages:
    operation:
      summary: Creates or amends an operation. The field operation is the whole operation, with its id.
      payload:
        allOf:
          - {$ref: "#/components/schemas/Event"}
          - {required: [operation], properties: {type: {const: operation}, operation: {type: object, required: [id]}}}
      examples:
        - payload:
            type: operation
            operation:
              id: quake
              profiles: {truck: {speedKph: 35, detour: 1.3}}
              commodities: {water: {size: {kg: 12}}}
              depots: [{id: base, location: {lat: 42.507, lon: 1.521}, stock: {water: 400}}]
    vehicle:
      summary: Creates or amends a vehicle.
      payload:
        allOf:
          - {$ref: "#/components/schemas/Event"}
          - {required: [operation, vehicle], properties: {type: {const: vehicle}, operation: {type: string}, vehicle: {required: [id]}}}
      examples:
        - payload:
            operation: quake
            type: vehicle
            vehicle: {id: t1, profile: truck, start: base, capacity: {kg: 1500}, devices: ["48241179"]}
    request:
      summary: Adds a request, or amends the one with this id.
      payload:
        allOf:
          - {$ref: "#/components/schemas/Event"}
          - {required: [operation, request], properties: {type: {const: request}, operation: {type: string}, request: {required: [id]}}}
      examples:
        - payload:
            operation: quake
            type: request
            request: {id: clinic, location: {lat: 42.534, lon: 1.58}, deliver: {water: 40}}
    position:
      summary: Says where a vehicle is.
      payload:
        allOf:
          - {$ref: "#/components/schemas/Event"}
          - {required: [operation, position], properties: {type: {const: position}, operation: {type: string}}}
      examples:
        - payload:
            operation: quake
            type: position
            position: {vehicle: t1, location: {lat: 42.5072, lon: 1.5213}, speedKph: 12}
    report:
      summary: Passes on a driver's report.
      payload:
        allOf:
          - {$ref: "#/components/schemas/Event"}
          - {required: [operation, report], properties: {type: {const: report}, operation: {type: string}}}
      examples:
        - payload:
            operation: quake
            type: report
            report: {vehicle: t1, stop: s7, status: done}
    adjustment:
      summary: Restocks or recounts a depot or a vehicle.
      payload:
        allOf:
          - {$ref: "#/components/schemas/Event"}
          - {required: [operation, adjustment], properties: {type: {const: adjustment}, operation: {type: string}}}
      examples:
        - payload:
            operation: quake
            type: adjustment
            adjustment: {depot: base, change: {water: 200}}
    travelChange:
      summary: Sets a slowdown or a closure.
      payload:
        allOf:
          - {$ref: "#/components/schemas/Event"}
          - {required: [operation, travelChange], properties: {type: {const: travelChange}, operation: {type: string}, travelChange: {required: [id]}}}
      examples:
        - payload:
            operation: quake
            type: travelChange
            travelChange: {id: bridge, speedFactor: 0.5, area: {center: {lat: 42.51, lon: 1.54}, radiusMeters: 300}}
    lift:
      summary: Lifts a travel change.
      payload:
        allOf:
          - {$ref: "#/components/schemas/Event"}
          - {required: [operation, lift], properties: {type: {const: lift}, operation: {type: string}}}
      examples:
        - payload:
            operation: quake
            type: lift
            lift: {travelChange: bridge}
    handOff:
      summary: Confirms that the outside carrier takes a request.
      payload:
        allOf:
          - {$ref: "#/components/schemas/Event"}
          - {required: [operation, handOff], properties: {type: {const: handOff}, operation: {type: string}}}
      examples:
        - payload:
            operation: quake
            type: handOff
            handOff: {request: parcel}
    cancel:
      summary: Cancels a request.
      payload:
        allOf:
          - {$ref: "#/components/schemas/Event"}
          - {required: [operation, cancel], properties: {type: {const: cancel}, operation: {type: string}}}
      examples:
        - payload:
            operation: quake
            type: cancel
            cancel: {request: clinic}
    retire:
      summary: Takes a vehicle out of the fleet.
      payload:
        allOf:
          - {$ref: "#/components/schemas/Event"}
          - {required: [operation, retire], properties: {type: {const: retire}, operation: {type: string}}}
      examples:
        - payload:
            operation: quake
            type: retire
            retire: {vehicle: t1}
    close:
      summary: Closes the operation.
      payload:
        allOf:
          - {$ref: "#/components/schemas/Event"}
          - {required: [operation], properties: {type: {const: close}, operation: {type: string}}}
      examples:
        - payload:
            operation: quake
            type: close
    traccarPosition:
      summary: Goes to the operation that has the device. Other fields are ignored.
      payload:
        type: object
        required: [device]
        properties:
          device:
            type: object
            required: [uniqueId]
            properties:
              uniqueId: {type: string, description: A vehicle's id or one of its devices.}
              attributes:
                type: object
                properties: {operation: {type: string, description: Needed if several operations have the device.}}
          position:
            type: object
            properties:
              latitude: {type: number}
              longitude: {type: number}
              fixTime: {type: string, format: date-time}
              speed: {type: number, description: Knots.}
              accuracy: {type: number, description: Meters.}
              valid: {type: boolean}
      examples:
        - payload:
            device: {uniqueId: "48241179", attributes: {operation: quake}}
            position: {latitude: 42.5074, longitude: 1.5213, speed: 6.5, valid: true}
    route:
      summary: A vehicle's whole route. Its version only rises. A vehicle that leaves gets a last route with no stops.
      bindings:
        kafka:
          key: {type: string, pattern: "^[^/]+/[^/]+$", description: "operation/vehicle, each percent-encoded."}
      payload: {$ref: "#/components/schemas/Revision"}
    deadLetter:
      summary: The refused record's key, value and headers, whatever they hold, with further headers.
      contentType: application/octet-stream
      headers:
        type: object
        required: [reason, source]
        properties:
          reason: {type: string, description: "The field, what is wrong with it, and the fix."}
          source:
            type: string
            pattern: "^(http|.+/[0-9]+@[0-9]+)$"
            description: topic/partition@offset, or http for a write that was acknowledged before it was refused.
          truncated:
            type: string
            description: Present if the record was too large for this topic and has been cut. It gives the original sizes.
    routeUpdate:
      name: message
      summary: An unnamed event with an id, whose data is the record of the routes topic.
      payload: {$ref: "#/components/schemas/Revision"}
    snapshot:
      name: snapshot
      summary: The first event of every connection.
      payload: {$ref: "#/components/schemas/LiveSnapshot"}
    update:
      name: update
      summary: Comes at most four times a second, and at least every five seconds.
      payload: {$ref: "#/components/schemas/LiveUpdate"}
    closed:
      name: closed
      summary: The operation has been closed, and the stream ends.
      payload: {type: object, maxProperties: 0}
