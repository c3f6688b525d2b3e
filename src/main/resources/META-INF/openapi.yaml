openapi: "3.1.0"
info:
  title: Sortie
  version: "1"
  description: Real-time dispatch for disaster relief and courier fleets. Instants are RFC 3339 with an offset. An unknown field is an error. x-role is the least role that may call a route; a driver is held to the own vehicle.
security: [{bearer: []}, {session: []}, {}]
paths:
  /v1/operations:
    get:
      operationId: listOperations
      tags: [Operations]
      summary: List the operations that the caller may see
      x-role: viewer
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200":
          description: A page, with any matrix left empty.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Operation"}}
                  next: {type: string, description: Pass it as after for the following page.}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}:
    parameters: [{$ref: "#/components/parameters/op"}]
    put:
      operationId: putOperation
      tags: [Operations]
      summary: Create or amend an operation
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Operation"}
            example:
              timeZone: Europe/Andorra
              profiles: {truck: {speedKph: 35, detour: 1.3}}
              commodities: {water: {size: {kg: 12}}}
              depots: [{id: base, location: {lat: 42.507, lon: 1.521}, stock: {water: 400}}]
      responses:
        "200":
          description: Amended, or as it was.
          content: {application/json: {schema: {$ref: "#/components/schemas/Operation"}}}
        "201": {description: Created., content: {application/json: {schema: {$ref: "#/components/schemas/Operation"}}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: getOperation
      tags: [Operations]
      summary: Read an operation
      x-role: viewer
      responses:
        "200":
          description: The operation.
          content: {application/json: {schema: {$ref: "#/components/schemas/Operation"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: closeOperation
      tags: [Operations]
      summary: Close an operation
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      responses:
        "204": {description: Closed.}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/clock:
    parameters: [{$ref: "#/components/parameters/op"}]
    get:
      operationId: getClock
      tags: [Operations]
      summary: Read the operation's present time
      x-role: driver
      responses:
        "200":
          description: The clock.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Clock"}
              example: {now: "2027-03-01T09:00:00Z", rate: 1, timeZone: Europe/Andorra}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/stock:
    parameters: [{$ref: "#/components/parameters/op"}]
    get:
      operationId: getStock
      tags: [Operations]
      summary: Read what each depot with finite stock holds
      x-role: viewer
      responses:
        "200":
          description: By depot.
          content:
            application/json:
              schema: {type: object, additionalProperties: {$ref: "#/components/schemas/Goods"}}
              example: {base: {water: 360}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/adjustments:
    parameters: [{$ref: "#/components/parameters/op"}]
    post:
      operationId: adjust
      tags: [Operations]
      summary: Restock or recount
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Adjustment"}
            example: {depot: base, change: {water: 200}}
      responses:
        "200":
          description: Applied, or unchanged for a repeat.
          content: {application/json: {schema: {$ref: "#/components/schemas/Outcome"}, example: {status: applied}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/events:
    parameters: [{$ref: "#/components/parameters/op"}]
    post:
      operationId: applyEvents
      tags: [Operations]
      summary: Apply events, all or none
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: array, items: {$ref: "#/components/schemas/Event"}}
            example:
              - type: vehicle
                vehicle: {id: hired, profile: truck, start: base, capacity: {kg: 1500}, costs: {fixed: 200, perKm: 1}}
      responses:
        "200":
          description: Applied, or unchanged for a repeat.
          content: {application/json: {schema: {$ref: "#/components/schemas/Outcome"}, example: {status: applied}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/vehicles:
    parameters: [{$ref: "#/components/parameters/op"}]
    get:
      operationId: listVehicles
      tags: [Fleet]
      summary: List the vehicles
      x-role: viewer
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/VehicleState"}}
                  next: {type: string, description: Pass it as after for the following page.}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: addVehicles
      tags: [Fleet]
      summary: Put several vehicles, all or none
      x-role: coordinator
      parameters:
        - {$ref: "#/components/parameters/preview"}
        - name: known
          in: query
          description: >-
            What to do with a vehicle whose id is in use. amend changes only the fields that are given, and is the
            default for a table. Without it, JSON replaces the vehicle whole.
          schema: {type: string, enum: [amend, skip, refuse]}
        - {$ref: "#/components/parameters/expect"}
        - {$ref: "#/components/parameters/mapping"}
        - {$ref: "#/components/parameters/encoding"}
        - {$ref: "#/components/parameters/dates"}
        - {$ref: "#/components/parameters/decimal"}
        - {$ref: "#/components/parameters/sheet"}
        - {$ref: "#/components/parameters/once"}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - {type: array, items: {$ref: "#/components/schemas/Vehicle"}}
                - {$ref: "#/components/schemas/MappedFile"}
            example: [{id: t2, profile: truck, start: base, capacity: {kg: 1500}}]
          text/csv: {schema: {type: string}, example: "id,profile,start,capacity kg\nt3,truck,base,900\n"}
          text/tab-separated-values: {schema: {type: string}}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
          application/geo+json: {}
          application/vnd.google-earth.kml+xml: {}
          application/vnd.google-earth.kmz: {}
      responses:
        "200":
          description: Their states, or the preview.
          content:
            application/json:
              schema:
                oneOf:
                  - {type: array, items: {$ref: "#/components/schemas/VehicleState"}}
                  - type: object
                    required: [items, notes]
                    properties:
                      items: {type: array, items: {$ref: "#/components/schemas/Vehicle"}}
                      notes: {type: array, items: {type: string}, description: "What was assumed or passed over, and the first warnings."}
                      warnings: {type: array, items: {type: string}, description: What looks wrong in the table as a whole.}
                      rows: {type: array, items: {$ref: "#/components/schemas/PreviewRow"}}
                      digest: {type: string, description: Pass it as expect to import exactly this.}
                      looksLike: {type: string, enum: [requests, vehicles]}
                      sheets: {type: array, items: {type: string}}
                      headerRow: {type: integer}
                      columns: {type: array, items: {$ref: "#/components/schemas/PreviewColumn"}}
                      meanings: {type: array, items: {$ref: "#/components/schemas/Meaning"}}
        "201":
          description: Their states; at least one is new.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/VehicleState"}}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/vehicles/{id}:
    parameters: [{$ref: "#/components/parameters/op"}, {$ref: "#/components/parameters/vehicle"}]
    put:
      operationId: putVehicle
      tags: [Fleet]
      summary: Create or amend a vehicle
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Vehicle"}
            example: {profile: truck, start: base, capacity: {kg: 1500}}
      responses:
        "200":
          description: Amended, or as it was.
          content: {application/json: {schema: {$ref: "#/components/schemas/VehicleState"}}}
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/VehicleState"}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: getVehicle
      tags: [Fleet]
      summary: Read a vehicle, with its position, load and route
      x-role: driver
      responses:
        "200":
          description: Its state.
          content: {application/json: {schema: {$ref: "#/components/schemas/VehicleState"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: retireVehicle
      tags: [Fleet]
      summary: Retire a vehicle
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      responses:
        "204": {description: Retired.}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/vehicles/{id}/status:
    parameters: [{$ref: "#/components/parameters/op"}, {$ref: "#/components/parameters/vehicle"}]
    put:
      operationId: putVehicleStatus
      tags: [Fleet]
      summary: Take a vehicle out of service, or back
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [status]
              properties: {status: {type: string, enum: [available, outOfService]}}
            example: {status: available}
      responses:
        "200":
          description: Its state.
          content: {application/json: {schema: {$ref: "#/components/schemas/VehicleState"}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/positions:
    parameters: [{$ref: "#/components/parameters/op"}]
    post:
      operationId: addPositions
      tags: [Fleet]
      summary: Send one position or several
      x-role: driver
      parameters: [{$ref: "#/components/parameters/once"}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - {$ref: "#/components/schemas/Position"}
                - {type: array, items: {$ref: "#/components/schemas/Position"}}
            example: {vehicle: t1, location: {lat: 42.5072, lon: 1.5213}, speedKph: 12}
      responses:
        "202":
          description: Durable.
          content: {application/json: {schema: {$ref: "#/components/schemas/Outcome"}, example: {status: accepted}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/reports:
    parameters: [{$ref: "#/components/parameters/op"}]
    post:
      operationId: report
      tags: [Fleet]
      summary: Send a driver's report
      x-role: driver
      parameters: [{$ref: "#/components/parameters/once"}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Report"}
            example: {vehicle: t1, stop: s7, status: departed}
      responses:
        "200":
          description: Applied, or unchanged for a repeat.
          content: {application/json: {schema: {$ref: "#/components/schemas/Outcome"}, example: {status: applied}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/requests:
    parameters: [{$ref: "#/components/parameters/op"}]
    get:
      operationId: listRequests
      tags: [Requests]
      summary: List the requests
      x-role: viewer
      parameters:
        - name: status
          in: query
          description: One status, or several with commas.
          schema: {type: string}
          example: unassigned,planned
        - {$ref: "#/components/parameters/after"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/RequestState"}}
                  next: {type: string, description: Pass it as after for the following page.}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: addRequests
      tags: [Requests]
      summary: Add one request, an array or a table, all or none
      x-role: coordinator
      parameters:
        - {$ref: "#/components/parameters/preview"}
        - name: known
          in: query
          description: >-
            What to do with a request whose id is in use. refuse answers 409 if it differs; amend changes only the
            fields that are given, and leaves a finished request alone; repeat adds a new request, with an id such as
            school~2.
          schema: {type: string, enum: [refuse, amend, skip, repeat], default: refuse}
        - name: finished
          in: query
          description: Takes the place of known for requests that are done, cancelled or handed off.
          schema: {type: string, enum: [skip, repeat]}
        - {$ref: "#/components/parameters/expect"}
        - {$ref: "#/components/parameters/mapping"}
        - {$ref: "#/components/parameters/encoding"}
        - {$ref: "#/components/parameters/dates"}
        - {$ref: "#/components/parameters/decimal"}
        - {$ref: "#/components/parameters/sheet"}
        - {$ref: "#/components/parameters/once"}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - {$ref: "#/components/schemas/Request"}
                - {type: array, items: {$ref: "#/components/schemas/Request"}}
                - {$ref: "#/components/schemas/MappedFile"}
            example: {id: school, location: {lat: 42.556, lon: 1.533}, deliver: {water: 25}}
          text/csv: {schema: {type: string}, example: "id,lat,lon,priority,deliver water\ncamp,42.545,1.515,B,60\n"}
          text/tab-separated-values: {schema: {type: string}}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
          application/geo+json: {}
          application/vnd.google-earth.kml+xml: {}
          application/vnd.google-earth.kmz: {}
      responses:
        "200":
          description: The same again, which changes nothing; or the preview.
          content:
            application/json:
              schema:
                oneOf:
                  - {$ref: "#/components/schemas/RequestState"}
                  - {type: array, items: {$ref: "#/components/schemas/RequestState"}}
                  - type: object
                    required: [items, notes]
                    properties:
                      items: {type: array, items: {$ref: "#/components/schemas/Request"}}
                      notes: {type: array, items: {type: string}, description: "What was assumed or passed over, and the first warnings."}
                      warnings: {type: array, items: {type: string}, description: What looks wrong in the table as a whole.}
                      rows: {type: array, items: {$ref: "#/components/schemas/PreviewRow"}}
                      digest: {type: string, description: Pass it as expect to import exactly this.}
                      looksLike: {type: string, enum: [requests, vehicles]}
                      sheets: {type: array, items: {type: string}}
                      headerRow: {type: integer}
                      columns: {type: array, items: {$ref: "#/components/schemas/PreviewColumn"}}
                      meanings: {type: array, items: {$ref: "#/components/schemas/Meaning"}}
        "201":
          description: The state, or an array of states for an array or a table.
          content:
            application/json:
              schema:
                oneOf:
                  - {$ref: "#/components/schemas/RequestState"}
                  - {type: array, items: {$ref: "#/components/schemas/RequestState"}}
              example:
                id: clinic
                name: Encamp clinic
                priority: A
                location: {lat: 42.534, lon: 1.58}
                deliver: {water: 40}
                serviceSeconds: 600
                status: planned
                vehicle: t1
                eta: "2027-03-01T09:13:20Z"
        "409":
          description: Another request has one of the ids, or the import is not the one that expect names.
          content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/requests/{id}:
    parameters: [{$ref: "#/components/parameters/op"}, {$ref: "#/components/parameters/request"}]
    put:
      operationId: putRequest
      tags: [Requests]
      summary: Amend or create a request
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Request"}
            example:
              name: Encamp clinic
              priority: A
              location: {lat: 42.534, lon: 1.58}
              deliver: {water: 40}
              serviceSeconds: 600
      responses:
        "200":
          description: Amended, or as it was.
          content: {application/json: {schema: {$ref: "#/components/schemas/RequestState"}}}
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/RequestState"}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: getRequest
      tags: [Requests]
      summary: Read a request's state
      x-role: viewer
      responses:
        "200":
          description: Its state.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/RequestState"}
              example:
                id: clinic
                name: Encamp clinic
                priority: A
                location: {lat: 42.534, lon: 1.58}
                deliver: {water: 40}
                serviceSeconds: 600
                status: planned
                vehicle: t1
                eta: "2027-03-01T09:13:20Z"
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: cancelRequest
      tags: [Requests]
      summary: Cancel a request
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      responses:
        "200":
          description: Its state.
          content: {application/json: {schema: {$ref: "#/components/schemas/RequestState"}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/requests/{id}/pin:
    parameters: [{$ref: "#/components/parameters/op"}, {$ref: "#/components/parameters/request"}]
    put:
      operationId: pinRequest
      tags: [Requests]
      summary: Pin a request to a vehicle
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [vehicle], properties: {vehicle: {$ref: "#/components/schemas/Id"}}}
            example: {vehicle: t1}
      responses:
        "200":
          description: Its state.
          content: {application/json: {schema: {$ref: "#/components/schemas/RequestState"}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: unpinRequest
      tags: [Requests]
      summary: Free a pinned request
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      responses:
        "200":
          description: Its state.
          content: {application/json: {schema: {$ref: "#/components/schemas/RequestState"}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/requests/{id}/hand-off:
    parameters: [{$ref: "#/components/parameters/op"}, {$ref: "#/components/parameters/request"}]
    post:
      operationId: handOff
      tags: [Requests]
      summary: Confirm that the outside carrier takes a request
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      responses:
        "200":
          description: Its state.
          content: {application/json: {schema: {$ref: "#/components/schemas/RequestState"}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/travel-changes:
    parameters: [{$ref: "#/components/parameters/op"}]
    get:
      operationId: listTravelChanges
      tags: [Travel]
      summary: List the changes in force or announced
      x-role: viewer
      parameters: [{$ref: "#/components/parameters/after"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/TravelChange"}}
                  next: {type: string, description: Pass it as after for the following page.}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/travel-changes/{id}:
    parameters: [{$ref: "#/components/parameters/op"}, {$ref: "#/components/parameters/travelChange"}]
    put:
      operationId: putTravelChange
      tags: [Travel]
      summary: Set a slowdown or a closure
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TravelChange"}
            example: {speedFactor: 0.5, area: {center: {lat: 42.51, lon: 1.54}, radiusMeters: 300}}
      responses:
        "200":
          description: Amended, or as it was.
          content: {application/json: {schema: {$ref: "#/components/schemas/TravelChange"}}}
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/TravelChange"}}}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: getTravelChange
      tags: [Travel]
      summary: Read a travel change
      x-role: viewer
      responses:
        "200":
          description: The change.
          content: {application/json: {schema: {$ref: "#/components/schemas/TravelChange"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: liftTravelChange
      tags: [Travel]
      summary: Lift a travel change
      x-role: coordinator
      parameters: [{$ref: "#/components/parameters/once"}]
      responses:
        "204": {description: Lifted.}
        "202": {$ref: "#/components/responses/Accepted"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/plan:
    parameters: [{$ref: "#/components/parameters/op"}]
    get:
      operationId: getPlan
      tags: [Plan]
      summary: Read the current plan
      x-role: viewer
      parameters: [{$ref: "#/components/parameters/format"}]
      responses:
        "200":
          description: The stops not yet done.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Plan"}
              example:
                operation: quake
                version: 17
                routes:
                  - vehicle: t1
                    version: 4
                    departure: "2027-03-01T09:00:30Z"
                    stops:
                      - id: s7
                        type: visit
                        request: clinic
                        location: {lat: 42.534, lon: 1.58}
                        arrival: "2027-03-01T09:13:20Z"
                        start: "2027-03-01T09:13:20Z"
                        departure: "2027-03-01T09:23:20Z"
                        unloaded: {water: 40}
                        lateSeconds: 0
                        critical: true
                outsourced: []
                unassigned: []
                cost: {total: 12.8, travel: 12.8}
            text/csv: {schema: {type: string}}
            application/geo+json: {schema: {$ref: "#/components/schemas/GeoJson"}}
            text/html: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/vehicles/{id}/route:
    parameters: [{$ref: "#/components/parameters/op"}, {$ref: "#/components/parameters/vehicle"}]
    get:
      operationId: getRoute
      tags: [Plan]
      summary: Read one vehicle's route
      x-role: driver
      parameters: [{$ref: "#/components/parameters/format"}]
      responses:
        "200":
          description: The stops not yet done.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Route"}
              example:
                vehicle: t1
                version: 4
                departure: "2027-03-01T09:00:30Z"
                stops:
                  - id: s7
                    type: visit
                    request: clinic
                    location: {lat: 42.534, lon: 1.58}
                    arrival: "2027-03-01T09:13:20Z"
                    start: "2027-03-01T09:13:20Z"
                    departure: "2027-03-01T09:23:20Z"
                    unloaded: {water: 40}
                    lateSeconds: 0
                    critical: true
            text/csv: {schema: {type: string}}
            application/geo+json: {schema: {$ref: "#/components/schemas/GeoJson"}}
            text/html: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/history:
    parameters: [{$ref: "#/components/parameters/op"}]
    get:
      operationId: getHistory
      tags: [Plan]
      summary: List the finished stops, oldest first
      x-role: driver
      parameters:
        - {$ref: "#/components/parameters/onlyVehicle"}
        - {name: request, in: query, description: Only this request., schema: {$ref: "#/components/schemas/Id"}}
        - {name: format, in: query, description: Stands in for Accept., schema: {type: string, enum: [json, csv]}}
        - {$ref: "#/components/parameters/after"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: A page as JSON, or all as CSV.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/FinishedStop"}}
                  next: {type: string, description: Pass it as after for the following page.}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/route-updates:
    parameters: [{$ref: "#/components/parameters/op"}]
    get:
      operationId: followRoutes
      tags: [Plan]
      summary: Follow the routes
      description: Every current route, then each revision.
      x-role: driver
      parameters:
        - {$ref: "#/components/parameters/onlyVehicle"}
        - name: Last-Event-ID
          in: header
          description: Sends only what has changed since this event.
          schema: {type: string}
      responses:
        "200":
          description: Server-sent events, each with a Revision as its data. /q/asyncapi describes them.
          content: {text/event-stream: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/live:
    parameters: [{$ref: "#/components/parameters/op"}]
    get:
      operationId: followOperation
      tags: [Plan]
      summary: Follow all that a console shows
      description: A snapshot, then at most four updates a second with what has changed.
      x-role: viewer
      responses:
        "200":
          description: Server-sent events named snapshot (a LiveSnapshot), update (a LiveUpdate) and closed. /q/asyncapi describes them.
          content: {text/event-stream: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/what-if:
    parameters: [{$ref: "#/components/parameters/op"}]
    post:
      operationId: whatIf
      tags: [Trials]
      summary: Compare the plan with and without some changes
      description: Nothing is stored. To apply the changes, send them to /events.
      x-role: coordinator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                changes: {type: array, items: {$ref: "#/components/schemas/Event"}}
                budgetSeconds: {type: number, description: For each of the two plans.}
            example:
              budgetSeconds: 0.2
              changes: [{type: vehicle, vehicle: {id: extra, profile: truck, start: base, capacity: {kg: 1500}}}]
      responses:
        "200":
          description: Both plans.
          content:
            application/json:
              schema:
                type: object
                required: [at, current, changed]
                properties:
                  at: {type: string, format: date-time}
                  current: {$ref: "#/components/schemas/Trial"}
                  changed: {$ref: "#/components/schemas/Trial"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/what-if/fleet-sizes:
    parameters: [{$ref: "#/components/parameters/op"}]
    post:
      operationId: fleetSizes
      tags: [Trials]
      summary: Plan with fleets of several sizes
      x-role: coordinator
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                sizes: {type: array, items: {type: integer}}
                like: {$ref: "#/components/schemas/Id", description: The vehicle to add copies of.}
                changes: {type: array, items: {$ref: "#/components/schemas/Event"}}
                budgetSeconds: {type: number, description: For each size.}
            example: {sizes: [1, 2, 6], like: t1, budgetSeconds: 0.1}
      responses:
        "200":
          description: A summary for each size.
          content:
            application/json:
              schema:
                type: object
                required: [at, like, points]
                properties:
                  at: {type: string, format: date-time}
                  like: {$ref: "#/components/schemas/Id"}
                  points: {type: array, items: {$ref: "#/components/schemas/Summary"}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/solve:
    post:
      operationId: solve
      tags: [Trials]
      summary: Plan a scenario
      x-role: coordinator
      parameters:
        - name: budget
          in: query
          description: The time to search; 1s by default.
          schema: {type: string}
          example: "200ms"
        - {name: seed, in: query, description: The seed of the search., schema: {type: integer}}
        - name: iterations
          in: query
          description: Steps to search instead of a time, so that a run repeats exactly.
          schema: {type: integer}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Scenario"}
            example:
              operation:
                id: quake
                timeZone: Europe/Andorra
                profiles: {truck: {speedKph: 35, detour: 1.3}}
                commodities: {water: {size: {kg: 12}}}
                depots: [{id: base, location: {lat: 42.507, lon: 1.521}, stock: {water: 400}}]
              start: "2027-03-01T09:00:00Z"
              vehicles: [{id: t1, profile: truck, start: base, capacity: {kg: 1500}}]
              requests:
                - id: clinic
                  name: Encamp clinic
                  priority: A
                  location: {lat: 42.534, lon: 1.58}
                  deliver: {water: 40}
                  serviceSeconds: 600
      responses:
        "200": {description: The plan., content: {application/json: {schema: {$ref: "#/components/schemas/Plan"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/trackers/osmand:
    parameters: [{$ref: "#/components/parameters/op"}]
    get:
      operationId: trackByQuery
      tags: [Trackers]
      summary: Take a fix from OsmAnd or Traccar Client
      x-role: driver
      security: [{bearer: []}, {keyInUrl: []}, {basic: []}]
      parameters:
        - name: id
          in: query
          description: The device; also deviceid.
          schema: {$ref: "#/components/schemas/Id"}
          example: t1
        - {name: lat, in: query, description: "Or location=lat,lon.", schema: {type: number}, example: 42.5072}
        - {name: lon, in: query, description: Degrees., schema: {type: number}, example: 1.5213}
        - name: timestamp
          in: query
          description: Epoch seconds or milliseconds, or ISO 8601.
          schema: {type: string}
        - {name: speed, in: query, description: In speedUnit., schema: {type: number}}
        - name: speedUnit
          in: query
          description: Knots by default.
          schema: {type: string, enum: [knots, mps, kph, mph]}
        - {name: accuracy, in: query, description: Meters., schema: {type: number}}
      responses:
        "200": {description: "Durable, or dropped for the reason in the header Sortie-Dropped."}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: trackByBody
      tags: [Trackers]
      summary: Take a fix from Traccar Client
      description: The parameters of the GET, in the query or as a form, or JSON.
      x-role: driver
      security: [{bearer: []}, {keyInUrl: []}, {basic: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object}
            example:
              device_id: t1
              location:
                timestamp: "2026-03-01T09:00:00Z"
                coords: {latitude: 42.5072, longitude: 1.5213, speed: 3.4, accuracy: 8}
          application/x-www-form-urlencoded: {schema: {type: object}}
      responses:
        "200": {description: "Durable, or dropped for the reason in the header Sortie-Dropped."}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/trackers/owntracks:
    parameters: [{$ref: "#/components/parameters/op"}]
    post:
      operationId: trackOwnTracks
      tags: [Trackers]
      summary: Take a message from OwnTracks
      x-role: driver
      security: [{bearer: []}, {keyInUrl: []}, {basic: []}]
      parameters:
        - name: d
          in: query
          description: The device; also the header X-Limit-D.
          schema: {$ref: "#/components/schemas/Id"}
          example: t1
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object}
            example: {"_type": location, lat: 42.5072, lon: 1.5213, tst: 1772355600, vel: 12}
      responses:
        "200": {description: Always an empty array., content: {application/json: {schema: {type: array}, example: []}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/operations/{op}/trackers/traccar:
    parameters: [{$ref: "#/components/parameters/op"}]
    post:
      operationId: trackTraccar
      tags: [Trackers]
      summary: Take a position that a Traccar server forwards
      x-role: driver
      security: [{bearer: []}, {keyInUrl: []}, {basic: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object}
            example:
              device: {uniqueId: t1}
              position:
                latitude: 42.5072
                longitude: 1.5213
                fixTime: "2026-03-01T09:00:00Z"
                speed: 6.5
                valid: true
      responses:
        "200": {description: "Durable, or dropped for the reason in the header Sortie-Dropped."}
        default: {$ref: "#/components/responses/Problem"}
  /v1/settings:
    get:
      operationId: getSettings
      tags: [Console]
      summary: Read what a console needs to start
      x-role: anyone
      security: []
      responses:
        "200":
          description: The settings.
          content:
            application/json:
              schema:
                type: object
                required: [authentication, signIn]
                properties:
                  authentication: {type: boolean}
                  signIn: {type: array, items: {type: string, enum: [key, oidc]}}
                  tiles: {type: object, properties: {url: {type: string}, attribution: {type: string}}}
                  map:
                    type: object
                    properties:
                      bounds: {type: array, items: {type: number}, description: "West, south, east, north."}
              example: {authentication: true, signIn: [key]}
        default: {$ref: "#/components/responses/Problem"}
  /v1/roads:
    get:
      operationId: getRoads
      tags: [Console]
      summary: Read the loaded map's roads, largest first
      x-role: driver
      parameters:
        - name: bbox
          in: query
          description: West, south, east, north.
          schema: {type: string}
          example: "1.4,42.4,1.8,42.7"
        - {name: limit, in: query, description: The most lines., schema: {type: integer}}
      responses:
        "200":
          description: Lines, each with a class.
          content: {application/geo+json: {schema: {$ref: "#/components/schemas/GeoJson"}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/places:
    get:
      operationId: findPlaces
      tags: [Console]
      summary: Find a town, street, address or site on the loaded map
      description: With `near` alone, it names what is nearest to that point. Without a map it finds nothing.
      x-role: driver
      parameters:
        - {name: q, in: query, description: A name or an address., schema: {type: string}, example: Avinguda Meritxell 10}
        - name: near
          in: query
          description: Latitude and longitude. Of places that fit equally well, those near it come first.
          schema: {type: string}
          example: "42.51,1.52"
        - {name: limit, in: query, description: "The most items, 10 by default and 50 at most.", schema: {type: integer}}
      responses:
        "200":
          description: The places, best first; none if nothing fits well.
          content:
            application/json:
              schema:
                type: object
                required: [items, sure]
                properties:
                  sure: {type: boolean, description: Whether the first item can be used without asking a person.}
                  items:
                    type: array
                    items:
                      type: object
                      required: [name, kind, address, location]
                      properties:
                        name: {type: string}
                        kind: {type: string, description: "address, street, or OpenStreetMap's word, such as village or school."}
                        address: {type: string}
                        location: {$ref: "#/components/schemas/Location"}
              example:
                items: [{name: Escola Andorrana, kind: school, address: Encamp, location: {lat: 42.535, lon: 1.583}}]
                sure: true
        default: {$ref: "#/components/responses/Problem"}
  /v1/map/tiles/{z}/{x}/{y}:
    get:
      operationId: getMapTile
      tags: [Console]
      summary: Read the roads, water and names in one Web Mercator tile of the loaded map
      description: A tile is meant to be drawn 512 pixels wide. Without a map it is empty.
      x-role: driver
      parameters:
        - {name: z, in: path, required: true, description: "The zoom, from 0 to 14.", schema: {type: integer}, example: 12}
        - {name: x, in: path, required: true, description: The column., schema: {type: integer}, example: 2065}
        - {name: y, in: path, required: true, description: The row., schema: {type: integer}, example: 1512}
      responses:
        "200":
          description: The shapes.
          content:
            application/json:
              schema:
                type: object
                required: [extent, shapes]
                properties:
                  extent: {type: integer, description: The width and height of the tile in the units of its parts.}
                  shapes:
                    type: array
                    items:
                      type: object
                      required: [kind, parts]
                      properties:
                        kind: {type: string, description: "Such as water, river, primary, street or town."}
                        name: {type: string}
                        structure: {type: string, enum: [bridge, tunnel]}
                        parts:
                          type: array
                          description: A point, lines, or the rings of water. Each is x and y in turn, from the upper left corner.
                          items: {type: array, items: {type: integer}}
              example: {extent: 8192, shapes: [{kind: primary, name: CG-2, parts: [[0, 410, 950, 530]]}]}
        default: {$ref: "#/components/responses/Problem"}
  /v1/map/stretches:
    get:
      operationId: getRoadStretches
      tags: [Console]
      summary: Find the stretch of road at a point, in order to close it
      x-role: driver
      parameters:
        - {name: near, in: query, required: true, description: Latitude and longitude., schema: {type: string}, example: "42.51,1.52"}
        - {name: meters, in: query, description: "How far to look, 25 by default and 2000 at most.", schema: {type: integer}}
      responses:
        "200":
          description: The nearest road from junction to junction, and then its opposite carriageway if it has one.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      required: [name, kind, points, area]
                      properties:
                        name: {type: string, description: The road's name or number. It may be empty.}
                        kind: {type: string, enum: [road, bridge, tunnel, ford, ferry]}
                        points: {type: array, items: {$ref: "#/components/schemas/Location"}}
                        area: {type: object, description: The area of a travel change that covers this stretch and no other road.}
              example:
                items:
                  - name: Pont de la Margineda
                    kind: bridge
                    points: [{lat: 42.484, lon: 1.4911}, {lat: 42.4843, lon: 1.4915}]
                    area: {link: {from: {lat: 42.48401, lon: 1.49112}, to: {lat: 42.48429, lon: 1.49148}}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/me:
    get:
      operationId: getMe
      tags: [Console]
      summary: Read who the caller is
      x-role: driver
      responses:
        "200":
          description: The name and roles.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Me"}
              example: {name: truck 1, grants: [{role: driver, operation: quake, vehicle: t1}]}
        default: {$ref: "#/components/responses/Problem"}
  /v1/session:
    post:
      operationId: signInWithKey
      tags: [Console]
      summary: Sign a browser in with a key
      x-role: anyone
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [key], properties: {key: {type: string}}}
            example: {key: sortie_...}
      responses:
        "200":
          description: Signed in; the cookie is set.
          content: {application/json: {schema: {$ref: "#/components/schemas/Me"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: signOut
      tags: [Console]
      summary: Sign a browser out
      x-role: anyone
      security: []
      parameters:
        - {name: next, in: query, description: The path to which the provider sends the browser back., schema: {type: string}}
      responses:
        "204":
          description: Signed out.
          headers:
            Sortie-End-Session:
              description: Where a browser that came through the OIDC provider must go to end its session there.
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /v1/sign-in:
    get:
      operationId: signInWithProvider
      tags: [Console]
      summary: Sign a browser in through the OIDC provider
      x-role: anyone
      security: []
      parameters: [{name: next, in: query, description: A path on this host., schema: {type: string}, example: /}]
      responses:
        "302": {description: To the provider.}
        "303": {description: "Signed in, or back from signing out; on to next."}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: An API key or an OIDC access token.}
    session: {type: apiKey, in: cookie, name: sortie_key}
    keyInUrl: {type: apiKey, in: query, name: key}
    basic: {type: http, scheme: basic, description: "Any user name, with the key as the password."}
  parameters:
    op:
      name: op
      in: path
      required: true
      description: The operation, percent-encoded.
      schema: {$ref: "#/components/schemas/Id"}
      example: quake
    vehicle:
      name: id
      in: path
      required: true
      description: The vehicle, percent-encoded.
      schema: {$ref: "#/components/schemas/Id"}
      example: t1
    request:
      name: id
      in: path
      required: true
      description: The request, percent-encoded.
      schema: {$ref: "#/components/schemas/Id"}
      example: clinic
    travelChange:
      name: id
      in: path
      required: true
      description: The travel change, percent-encoded.
      schema: {$ref: "#/components/schemas/Id"}
      example: bridge
    after: {name: after, in: query, description: The next of the page before., schema: {type: string}}
    limit:
      name: limit
      in: query
      description: The size of the page.
      schema: {type: integer, minimum: 1, maximum: 5000, default: 500}
    once:
      name: Idempotency-Key
      in: header
      description: Makes the write count once, however often it is sent within 7 days.
      schema: {type: string}
    preview:
      name: preview
      in: query
      description: Reads and checks the body, and stores nothing. With faults the answer is 400, and has the preview under preview.
      schema: {type: boolean}
    expect:
      name: expect
      in: query
      description: A preview's digest. The answer is 409 if the import would now write anything else.
      schema: {type: string}
    mapping:
      name: mapping
      in: query
      description: A table's Mapping, as JSON. A long one goes in the body, as a MappedFile.
      schema: {type: string}
    encoding:
      name: encoding
      in: query
      description: Of a text table, such as windows-1251.
      schema: {type: string}
    dates: {name: dates, in: query, description: How a table writes 03/04., schema: {type: string, enum: [dmy, mdy]}}
    decimal:
      name: decimal
      in: query
      description: A table's decimal mark.
      schema: {type: string, enum: [point, comma]}
    sheet: {name: sheet, in: query, description: The sheet of a workbook., schema: {type: string}}
    format:
      name: format
      in: query
      description: Stands in for Accept.
      schema: {type: string, enum: [json, csv, geojson, sheet]}
    onlyVehicle: {name: vehicle, in: query, description: Only this vehicle., schema: {$ref: "#/components/schemas/Id"}}
  responses:
    Accepted:
      description: Durable, and not yet applied.
      content: {application/json: {schema: {$ref: "#/components/schemas/Outcome"}, example: {status: accepted}}}
    Problem:
      description: A failure.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
          example:
            type: "about:blank"
            title: Not Found
            status: 404
            detail: "vehicle: there is no such vehicle (got t9). Check the id, or create it first."
            field: vehicle
            value: t9
            fix: Check the id, or create it first.
  schemas:
    Id: {type: string, minLength: 1, maxLength: 128}
    Location:
      type: object
      description: lat and lon; or x and y in meters; or an index into a matrix.
      properties:
        lat: {type: number}
        lon: {type: number}
        x: {type: number}
        "y": {type: number}
        index: {type: integer}
    Window:
      type: object
      properties: {from: {type: string, format: date-time}, to: {type: string, format: date-time}}
    Goods: {type: object, additionalProperties: {type: integer}, description: Quantities by commodity.}
    Matrix: {type: array, items: {type: array, items: {type: [number, "null"]}}}
    Profile:
      type: object
      description: One of speedKph, matrix and roads.
      properties:
        speedKph: {type: number}
        detour: {type: number}
        matrix:
          type: object
          required: [seconds]
          properties: {seconds: {$ref: "#/components/schemas/Matrix"}, meters: {$ref: "#/components/schemas/Matrix"}}
        roads: {type: string, enum: [car, truck, bike, foot]}
        tonnes: {type: number, description: "With roads: the gross weight. A truck's default is 12."}
        heightMeters: {type: number, description: "With roads. A truck's default is 3.5."}
        widthMeters: {type: number, description: "With roads. A truck's default is 2.5."}
        allow:
          type: array
          description: "With roads: `private` opens private and delivery-only roads to through traffic, and `track` opens rough tracks."
          items: {type: string, enum: [ferry, ford, track, private, toll]}
        avoid:
          type: array
          description: "With roads: the kinds of way that the vehicle never uses."
          items: {type: string, enum: [ferry, ford, track, private, toll]}
        speedFactors:
          type: array
          items:
            type: object
            required: [from, factor]
            properties: {from: {type: string, description: Local time of day.}, factor: {type: number}}
    Depot:
      type: object
      required: [id, location]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        location: {$ref: "#/components/schemas/Location"}
        stock: {$ref: "#/components/schemas/Goods", description: Unlimited if left out.}
        windows: {type: array, items: {$ref: "#/components/schemas/Window"}}
        serviceSeconds: {type: number}
    Operation:
      type: object
      description: One fleet planned together.
      required: [profiles]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        timeZone: {type: string}
        profiles: {type: object, additionalProperties: {$ref: "#/components/schemas/Profile"}}
        commodities:
          type: object
          additionalProperties:
            type: object
            properties: {size: {type: object, additionalProperties: {type: number}}}
        depots: {type: array, items: {$ref: "#/components/schemas/Depot"}}
        priorities:
          type: object
          additionalProperties:
            type: object
            properties:
              latePerHour: {type: number}
              unserved: {type: number, description: The figure for a whole request that is not served.}
              unservedIsPrice:
                type: boolean
                description: Whether a request may be left out to save more than unserved. By default, whether unserved is given.
              urgencyPerHour:
                type: number
                description: The cost of each hour that a request with no deadline waits. It steers, and is not in cost.total.
        makespanPerHour: {type: number}
        changeCost: {type: number}
        clock: {type: object, properties: {start: {type: string, format: date-time}, rate: {type: number}}}
        noticeSeconds: {type: number}
        holdSeconds: {type: number, default: 1800, description: The longest that a vehicle waits for a stop to which it is committed.}
        warnings: {$ref: "#/components/schemas/Warnings"}
        shareShortage: {type: boolean}
        tracking:
          type: object
          properties:
            arriveMeters: {type: number}
            leaveMeters: {type: number}
            dwellSeconds: {type: number}
            staleSeconds: {type: number}
            driftSeconds: {type: number}
            observeSlowdowns: {type: boolean}
    Anchor:
      description: A depot's id, or a location.
      oneOf: [{$ref: "#/components/schemas/Id"}, {$ref: "#/components/schemas/Location"}]
    Vehicle:
      type: object
      required: [profile, start]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        profile: {$ref: "#/components/schemas/Id"}
        skills: {type: array, items: {type: string}}
        start: {$ref: "#/components/schemas/Anchor"}
        end: {$ref: "#/components/schemas/Anchor"}
        capacity:
          type: object
          additionalProperties: {type: number}
          description: By unit; an unlisted unit is unlimited.
        load: {$ref: "#/components/schemas/Goods"}
        loadsAt: {type: array, items: {$ref: "#/components/schemas/Id"}}
        maxTrips: {type: integer}
        shift: {$ref: "#/components/schemas/Window"}
        maxMeters: {type: number}
        regularSeconds: {type: number}
        costs:
          type: object
          properties:
            fixed: {type: number}
            perKm: {type: number}
            perTravelHour: {type: number}
            perHour: {type: number}
            perOvertimeHour: {type: number}
            perLoadKm: {type: object, additionalProperties: {type: number}}
        status: {type: string, enum: [available, outOfService]}
        breaks:
          type: array
          items:
            type: object
            required: [from, to, seconds]
            properties:
              from: {type: string, format: date-time}
              to: {type: string, format: date-time}
              seconds: {type: number}
        transfers:
          type: object
          required: [role]
          properties: {role: {type: string, enum: [courier, van]}, seats: {type: integer}}
        devices:
          type: array
          items: {$ref: "#/components/schemas/Id"}
          description: The ids under which trackers report it.
    Warnings:
      description: Only in the answer to a write. Each sentence says what did not apply as given, and what to do about it.
      type: array
      items: {type: string}
    VehicleState:
      description: A vehicle as it stands; load is what it holds now.
      allOf:
        - {$ref: "#/components/schemas/Vehicle"}
        - type: object
          required: [location, route]
          properties:
            initialLoad: {$ref: "#/components/schemas/Goods"}
            position: {$ref: "#/components/schemas/Position"}
            location: {$ref: "#/components/schemas/Location"}
            shipments: {type: array, items: {$ref: "#/components/schemas/Id"}}
            arrived: {type: boolean}
            stale: {type: boolean}
            stuck:
              description: Present while the vehicle cannot be planned. It keeps only its commitments.
              type: object
              properties: {cause: {type: string, enum: [infeasible, fault]}, message: {type: string}}
            warnings: {$ref: "#/components/schemas/Warnings"}
            route: {$ref: "#/components/schemas/Route"}
            updatedBy: {type: string}
    MappedFile:
      type: object
      required: [table]
      properties:
        table: {type: string, description: The file's bytes in Base64.}
        mapping: {$ref: "#/components/schemas/Mapping"}
    Mapping:
      type: object
      description: What the sender says about a table. A column is named by its title, or as "column C".
      properties:
        columns:
          type: object
          additionalProperties:
            oneOf:
              - {type: string, description: "A meaning, or ignore."}
              - type: object
                properties:
                  meaning: {type: string}
                  unit: {type: string, description: "Of its numbers; each counts goods as they are."}
                  per: {type: number, description: How many of that unit make one of the commodity.}
                  values: {type: object, additionalProperties: {type: string}, description: What its texts stand for.}
        everyRow: {type: object, additionalProperties: {}, description: "By meaning, a value for each row that has none."}
        cells:
          type: object
          description: By row number and column, the text that replaces a cell's.
          additionalProperties: {type: object, additionalProperties: {type: string}}
        places:
          type: object
          description: By row number and then location, pickup, dropoff or start.
          additionalProperties: {type: object, additionalProperties: {$ref: "#/components/schemas/Location"}}
        leaveOut: {type: array, items: {type: integer}, description: Row numbers.}
        headerRow: {type: integer, description: The number of the row of titles; 0 if there is none.}
        holds: {type: string, enum: [requests, vehicles], description: Insists where the columns suggest the other kind.}
    Meaning:
      type: object
      description: A meaning that a mapping can give to a column.
      properties:
        meaning: {type: string}
        units: {type: array, items: {type: string}}
        choices: {type: array, items: {type: string}}
        goods: {type: boolean}
    PreviewColumn:
      type: object
      properties:
        column: {type: string, description: Its name in a mapping.}
        everyRow: {type: boolean}
        tag: {type: string, description: Its HXL hashtag.}
        samples: {type: array, items: {type: string}}
        meaning: {type: string}
        unit: {type: string}
        basis: {type: string, enum: [mapped, own, common, loose], description: The last two are guesses.}
        values: {type: array, items: {type: object, properties: {text: {type: string}, means: {type: string}}}}
        question: {type: object, properties: {problem: {type: string}, fix: {type: string}}}
    PreviewRow:
      type: object
      required: [row, status, action]
      properties:
        row: {type: integer, description: "As a spreadsheet shows it; for features and JSON, the position from 1."}
        id: {type: string}
        status: {type: string, enum: [new, changed, unchanged, finished, joined, leftOut, faulty]}
        action: {type: string, enum: [add, amend, repeat, none, refuse]}
        item: {type: integer, description: Its position in items.}
        changes: {type: array, items: {type: object, properties: {field: {type: string}, from: {}, to: {}}}}
        warnings: {type: array, items: {type: string}}
        cells: {type: array, items: {type: string}}
        faults:
          type: array
          items:
            type: object
            properties:
              problem: {type: string}
              value: {type: string}
              fix: {type: string}
              column: {type: integer, description: The position of the cell to mend.}
              place: {type: string, description: The key under which a mapping's places can give the missing location.}
              candidates:
                type: array
                items: {type: object, properties: {label: {type: string}, location: {$ref: "#/components/schemas/Location"}}}
    ShipmentEnd:
      description: A site, or a depot's id.
      oneOf:
        - {$ref: "#/components/schemas/Id"}
        - type: object
          properties:
            depot: {$ref: "#/components/schemas/Id"}
            location: {$ref: "#/components/schemas/Location"}
            windows:
              type: array
              items: {$ref: "#/components/schemas/Window"}
              description: Hard bounds on the start of service.
            deadline: {type: string, format: date-time, description: Soft; a later start costs latePerHour.}
            serviceSeconds: {type: number}
            parkingSeconds: {type: number}
            name: {type: string, description: "Shown at this stop in place of the request's. So are address, phone and notes."}
            address: {type: string}
            phone: {type: string}
            notes: {type: string}
    Request:
      type: object
      description: A site's need (location, deliver, collect) or a shipment (size, pickup, dropoff).
      properties:
        id: {$ref: "#/components/schemas/Id"}
        priority: {type: string}
        skills: {type: array, items: {type: string}}
        carrierPrice: {type: number}
        pinnedTo: {$ref: "#/components/schemas/Id"}
        location: {$ref: "#/components/schemas/Location"}
        windows:
          type: array
          items: {$ref: "#/components/schemas/Window"}
          description: Hard bounds on the start of service.
        deadline: {type: string, format: date-time, description: Soft; a later start costs latePerHour.}
        serviceSeconds: {type: number}
        parkingSeconds: {type: number}
        deliver: {$ref: "#/components/schemas/Goods"}
        collect: {$ref: "#/components/schemas/Goods"}
        splittable: {type: boolean}
        size: {type: object, additionalProperties: {type: number}}
        pickup: {$ref: "#/components/schemas/ShipmentEnd"}
        dropoff: {$ref: "#/components/schemas/ShipmentEnd"}
        name: {type: string}
        address: {type: string}
        phone: {type: string}
        notes: {type: string}
        metadata: {description: Any JSON; carried through to the stops.}
    RequestState:
      description: A request as it stands.
      allOf:
        - {$ref: "#/components/schemas/Request"}
        - type: object
          required: [status]
          properties:
            status: {type: string, enum: [unassigned, planned, inProgress, done, outsourced, cancelled]}
            vehicle: {$ref: "#/components/schemas/Id"}
            eta: {type: string, format: date-time}
            lateSeconds: {type: number}
            delivered: {$ref: "#/components/schemas/Goods"}
            collected: {$ref: "#/components/schemas/Goods"}
            unassigned: {$ref: "#/components/schemas/Unassigned"}
            handedOff: {type: boolean}
            declinedBy: {type: array, items: {$ref: "#/components/schemas/Id"}}
            warnings: {type: array, items: {type: string}}
            updatedAt: {type: string, format: date-time}
            updatedBy: {type: string}
    Area:
      type: object
      description: A circle, a GeoJSON polygon or a link.
      properties:
        center: {$ref: "#/components/schemas/Location"}
        radiusMeters: {type: number}
        type: {const: Polygon}
        coordinates: {type: array, items: {type: array, items: {type: array, items: {type: number}}}}
        link:
          type: object
          required: [from, to]
          properties: {from: {$ref: "#/components/schemas/Location"}, to: {$ref: "#/components/schemas/Location"}}
    TravelChange:
      type: object
      required: [speedFactor]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        from: {type: string, format: date-time}
        until: {type: string, format: date-time}
        speedFactor: {type: number, description: "0 closes."}
        area: {$ref: "#/components/schemas/Area", description: Everywhere if left out.}
        observed: {type: boolean}
    Position:
      type: object
      required: [vehicle, location]
      properties:
        vehicle: {$ref: "#/components/schemas/Id", description: A vehicle's id or one of its devices.}
        at: {type: string, format: date-time}
        location: {$ref: "#/components/schemas/Location"}
        speedKph: {type: number}
        accuracyMeters: {type: number}
    Report:
      type: object
      required: [vehicle, stop, status]
      properties:
        vehicle: {$ref: "#/components/schemas/Id"}
        stop: {type: string}
        status: {type: string, enum: [departed, arrived, done, failed, declined]}
        at: {type: string, format: date-time}
        unloaded: {$ref: "#/components/schemas/Goods"}
        loaded: {$ref: "#/components/schemas/Goods"}
    Adjustment:
      type: object
      description: Of one depot or one vehicle.
      required: [change]
      properties:
        depot: {$ref: "#/components/schemas/Id"}
        vehicle: {$ref: "#/components/schemas/Id"}
        change: {$ref: "#/components/schemas/Goods"}
    Event:
      type: object
      description: The field that type names holds the body.
      required: [type]
      properties:
        operation: {oneOf: [{$ref: "#/components/schemas/Id"}, {$ref: "#/components/schemas/Operation"}]}
        id: {$ref: "#/components/schemas/Id"}
        at: {type: string, format: date-time}
        actor: {type: string, description: Who made the change. Over HTTP it is always the caller.}
        type:
          type: string
          enum:
            - operation
            - vehicle
            - request
            - cancel
            - position
            - report
            - travelChange
            - adjustment
            - lift
            - handOff
            - retire
            - close
        vehicle: {$ref: "#/components/schemas/Vehicle"}
        request: {$ref: "#/components/schemas/Request"}
        cancel: {type: object, required: [request], properties: {request: {$ref: "#/components/schemas/Id"}}}
        position: {$ref: "#/components/schemas/Position"}
        report: {$ref: "#/components/schemas/Report"}
        travelChange: {$ref: "#/components/schemas/TravelChange"}
        adjustment: {$ref: "#/components/schemas/Adjustment"}
        lift: {type: object, required: [travelChange], properties: {travelChange: {$ref: "#/components/schemas/Id"}}}
        handOff: {type: object, required: [request], properties: {request: {$ref: "#/components/schemas/Id"}}}
        retire: {type: object, required: [vehicle], properties: {vehicle: {$ref: "#/components/schemas/Id"}}}
        close: {type: object}
    Scenario:
      type: object
      required: [operation, start]
      properties:
        operation: {$ref: "#/components/schemas/Operation"}
        start: {type: string, format: date-time}
        vehicles: {type: array, items: {$ref: "#/components/schemas/Vehicle"}}
        requests: {type: array, items: {$ref: "#/components/schemas/Request"}}
        travelChanges: {type: array, items: {$ref: "#/components/schemas/TravelChange"}}
        events: {type: array, items: {$ref: "#/components/schemas/Event"}}
    Stop:
      type: object
      required: [id, type, location, arrival, start, departure]
      properties:
        id: {type: string}
        type: {type: string, enum: [load, visit, pickup, dropoff, wait, end, break, handOver, takeOver]}
        request: {$ref: "#/components/schemas/Id"}
        depot: {$ref: "#/components/schemas/Id"}
        location: {$ref: "#/components/schemas/Location"}
        arrival: {type: string, format: date-time}
        start: {type: string, format: date-time}
        departure: {type: string, format: date-time}
        unloaded: {$ref: "#/components/schemas/Goods"}
        loaded: {$ref: "#/components/schemas/Goods"}
        lateSeconds: {type: number}
        critical: {type: boolean}
        violates: {type: boolean}
        meeting:
          type: object
          properties:
            partner: {$ref: "#/components/schemas/Id"}
            items: {type: array, items: {$ref: "#/components/schemas/Id"}}
            rides: {type: boolean}
        name: {type: string}
        address: {type: string}
        phone: {type: string}
        notes: {type: string}
        metadata: {description: Any JSON; carried through to the stops.}
    Route:
      type: object
      required: [vehicle, version, stops]
      properties:
        vehicle: {$ref: "#/components/schemas/Id"}
        version: {type: integer}
        departure: {type: string, format: date-time}
        stops: {type: array, items: {$ref: "#/components/schemas/Stop"}}
    Revision:
      description: A changed route.
      allOf:
        - {$ref: "#/components/schemas/Route"}
        - type: object
          required: [operation, cause]
          properties:
            operation: {$ref: "#/components/schemas/Id"}
            cause: {type: string}
            at: {type: string, format: date-time}
            unchangedLegs: {type: number}
    Clock:
      type: object
      required: [now, rate, timeZone]
      properties: {now: {type: string, format: date-time}, rate: {type: number}, timeZone: {type: string}}
    LiveState:
      type: object
      description: The fields that both a snapshot and an update of the live stream may have.
      required: [clock]
      properties:
        clock: {$ref: "#/components/schemas/Clock"}
        operation: {$ref: "#/components/schemas/Operation"}
        vehicles: {type: array, items: {$ref: "#/components/schemas/VehicleState"}}
        revisions: {type: array, items: {$ref: "#/components/schemas/Revision"}}
        requests: {type: array, items: {$ref: "#/components/schemas/RequestState"}}
        plan:
          type: object
          description: The plan without its routes.
          required: [operation, version, cost]
          properties:
            operation: {$ref: "#/components/schemas/Id"}
            version: {type: integer}
            outsourced: {type: array, items: {$ref: "#/components/schemas/Outsourced"}}
            unassigned: {type: array, items: {$ref: "#/components/schemas/Unassigned"}}
            cost: {$ref: "#/components/schemas/Cost"}
        stock: {type: object, additionalProperties: {$ref: "#/components/schemas/Goods"}}
        travelChanges: {type: array, items: {$ref: "#/components/schemas/TravelChange"}}
        history: {type: array, items: {$ref: "#/components/schemas/FinishedStop"}}
    LiveSnapshot:
      description: Replaces all that the subscriber holds.
      allOf:
        - {$ref: "#/components/schemas/LiveState"}
        - {type: object, required: [operation, vehicles, revisions, requests, plan, stock, travelChanges, history]}
    LiveUpdate:
      description: What has changed. Vehicles and requests replace by id, history is added, and the other fields replace.
      allOf:
        - {$ref: "#/components/schemas/LiveState"}
        - type: object
          properties:
            positions: {type: array, items: {$ref: "#/components/schemas/Position"}}
            retired: {type: array, items: {$ref: "#/components/schemas/Id"}}
    FinishedStop:
      description: A line of the history.
      allOf:
        - {$ref: "#/components/schemas/Stop"}
        - type: object
          required: [vehicle, status]
          properties:
            vehicle: {$ref: "#/components/schemas/Id"}
            status: {type: string, enum: [done, failed]}
            source: {type: string}
            actor: {type: string}
    Unassigned:
      type: object
      required: [reason, message]
      properties:
        request: {$ref: "#/components/schemas/Id"}
        reason: {type: string, enum: [noCapacity, noStock, noSkill, unreachable, window, noVehicle, outranked]}
        message: {type: string}
        remaining: {$ref: "#/components/schemas/Goods"}
    Outsourced:
      type: object
      required: [request, price]
      properties: {request: {$ref: "#/components/schemas/Id"}, price: {type: number}}
    Cost:
      type: object
      properties:
        total: {type: number}
        fixed: {type: number}
        travel: {type: number}
        labor: {type: number}
        overtime: {type: number}
        load: {type: number}
        lateness: {type: number}
        carrier: {type: number}
        unserved: {type: number}
        makespan: {type: number}
    Plan:
      type: object
      required: [operation, version, routes, cost]
      properties:
        operation: {$ref: "#/components/schemas/Id"}
        version: {type: integer}
        routes: {type: array, items: {$ref: "#/components/schemas/Route"}}
        outsourced: {type: array, items: {$ref: "#/components/schemas/Outsourced"}}
        unassigned: {type: array, items: {$ref: "#/components/schemas/Unassigned"}}
        cost: {$ref: "#/components/schemas/Cost"}
    Summary:
      type: object
      required: [vehicles, vehiclesUsed, cost, lateStops, lateSeconds, unassigned, outsourced]
      properties:
        vehicles: {type: integer}
        vehiclesUsed: {type: integer}
        cost: {type: number}
        lateStops: {type: integer}
        lateSeconds: {type: number}
        unassigned: {type: integer}
        outsourced: {type: integer}
        finish: {type: string, format: date-time}
    Trial:
      type: object
      required: [summary, plan]
      properties: {summary: {$ref: "#/components/schemas/Summary"}, plan: {$ref: "#/components/schemas/Plan"}}
    Outcome:
      type: object
      required: [status]
      properties: {status: {type: string, enum: [applied, unchanged, accepted]}, warnings: {$ref: "#/components/schemas/Warnings"}}
    Me:
      type: object
      required: [name, grants]
      properties:
        name: {type: string}
        grants:
          type: array
          items:
            type: object
            required: [role, operation]
            properties:
              role: {type: string, enum: [coordinator, viewer, driver]}
              operation: {type: string, description: "* is every one."}
              vehicle: {type: string}
    GeoJson:
      type: object
      required: [type, features]
      properties: {type: {const: FeatureCollection}, features: {type: array, items: {type: object}}}
    Problem:
      type: object
      description: RFC 9457.
      required: [title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        field: {type: string}
        value: {type: string}
        fix: {type: string}
        preview: {type: object, additionalProperties: {}, description: The preview of a table that has faults.}
        errors:
          type: array
          items:
            type: object
            properties: {field: {type: string}, value: {type: string}, problem: {type: string}, fix: {type: string}}
