package dev.sortie.formats.tables.columns;

import dev.sortie.model.Operation;
import java.util.TreeSet;

/** The titles of the columns in a table of requests. */
final class RequestTitles {
    /** The most windows that one site can have in a table. */
    static final int WINDOWS = 5;

    private RequestTitles() {}

    /** Adds the titles that describe a request as a whole. */
    static void addTo(Titles titles, Operation operation) {
        titles.add("id, request id, request", Field.of(CellKind.TEXT, "id"))
                .common(
                        "order id, order no, order number, order ref, reference, ref, job id, task id, stop id, shipment id, delivery id,"
                                + " tracking number, tracking id, ticket, ticket id, external id, case id, waybill, uuid, feature id")
                .loose("key, instance id, code, pcode");
        for (String commodity : new TreeSet<>(operation.commodities().keySet())) {
            titles.addOne("deliver " + commodity, Field.of(CellKind.GOODS, "deliver", commodity));
            titles.addOne("collect " + commodity, Field.of(CellKind.GOODS, "collect", commodity));
        }
        titles.add("item", Field.of(CellKind.CHOICE, Field.ITEM))
                .common(
                        "items, commodity, product, goods, article, material, supply, supplies, resource, sku, item name, item type, product name,"
                                + " material type, resource type, relief item, produit, artículo, producto, artikel")
                .loose("type, need, needs, category, cargo, what")
                .add("quantity", Field.of(CellKind.GOODS, "deliver"))
                .common(
                        "qty, demand, load, quantity needed, quantity required, quantity requested, qty needed, qty requested, quantité, cantidad, quantidade, menge")
                .loose("amount, count, units")
                .add("unit", Field.of(CellKind.TEXT, Field.UNIT))
                .common("uom, unit of measure, unité, unidad, einheit")
                .add("size", Field.of(CellKind.AMOUNT, "size"))
                .common(
                        "weight, total weight, gross weight, order weight, package weight, parcel weight, mass, volume, total volume, poids, peso, gewicht, volumen")
                .add("priority", Field.of(CellKind.CHOICE, "priority"))
                .common("urgency, prio, priority level, urgency level, priorité, prioridad, prioridade, priorität")
                .loose("severity, importance, level")
                .add("urgent", Field.of(CellKind.FLAG, "priority").on(Basis.COMMON))
                .common("is urgent, emergency")
                .add("splittable, split", Field.of(CellKind.FLAG, "splittable"))
                .add("skills, skill", Field.of(CellKind.NAMES, "skills"))
                .common("required skills, skills required, skills needed")
                .add("carrier price", Field.of(CellKind.NUMBER, "carrierPrice"))
                .add("pinned to, pin", Field.of(CellKind.TEXT, "pinnedTo"))
                .add("status", Field.of(CellKind.TEXT, Field.PROGRESS))
                .common("delivery status, order status, request status");
    }

    /** The titles that describe a site, which is a need's or one end of a shipment. */
    static Titles ofSite(Titles titles, TableContext context) {
        titles.add("name", Field.of(CellKind.TEXT, "name"))
                .common(
                        "site, site name, place name, location name, customer, customer name, client, client name, facility, facility name, title,"
                                + " recipient, recipient name, beneficiary, company, nom, nombre, nome, cliente, kunde")
                .loose("camp, shelter, school, hospital, store, shop, stop, label, alias, contact name, contact");
        titles.addUnder("", "location", Titles.ofLocation(context));
        titles.alias("location", "", "location", Titles.ofLocation(context));
        titles.add("address", Field.of(CellKind.TEXT, "address"))
                .common(
                        "street, street address, street name, full address, address 1, address line 1, addr, addr street, customer address, site address,"
                                + " adresse, dirección, endereço, indirizzo, adres, strasse, straße, rue, calle")
                .add("house number", Field.of(CellKind.TEXT, Field.HOUSE_NUMBER))
                .common("house no, street number, addr housenumber, hausnummer")
                .add("town or postcode", Field.of(CellKind.TEXT, Field.ADDRESS_PART))
                .common(
                        "address 2, address line 2, city, town, village, locality, suburb, postcode, postal code, zip, zip code, addr city, addr postcode,"
                                + " ville, code postal, ciudad, código postal, cidade, ort, stadt, plz")
                .add("place", Field.of(CellKind.PLACE, "place"))
                .common("location, lieu, ubicación, standort")
                .add("phone, telephone, phone number, tel", Field.of(CellKind.TEXT, "phone"))
                .common(
                        "mobile, mobile number, cell, phone no, contact number, contact no, contact phone, whatsapp, téléphone, teléfono, telefone, telefon")
                .add("notes, note, comment, comments", Field.of(CellKind.TEXT, "notes"))
                .common(
                        "description, remarks, remark, instructions, special instructions, driver notes, details, remarques, notas, observaciones, bemerkung")
                .add("date", Field.of(CellKind.DATE, Field.DATE))
                .common(
                        "due date, deadline date, date due, date needed, needed date, required date, date required, visit date, service date, scheduled date,"
                                + " planned date, promised date, distribution date, date de livraison, fecha de entrega, lieferdatum")
                .loose("day, fecha, datum, data, jour")
                .add("deadline, due", Field.of(CellKind.END_TIME, "deadline"))
                .common(
                        "due by, due time, deadline time, needed by, need by, required by, deliver by, deliver before, by, échéance, fecha límite, frist")
                .loose("time, hour, heure, hora, uhrzeit")
                .add("window", Field.of(CellKind.TIME_RANGE, "windows"))
                .common("time window, time windows, time slot, slot, tw, zeitfenster, créneau")
                .loose("opening hours, hours, horario");
        for (int i = 0; i < WINDOWS; i++) {
            String window = "window " + (i + 1);
            titles.add(
                    i == 0
                            ? "window from, window start, earliest, window 1 from, window 1 start"
                            : window + " from, " + window + " start",
                    Field.of(CellKind.TIME, "windows", i, "from"));
            if (i == 0) {
                titles.common(
                                "time window start, time window from, tw start, tw from, tw open, earliest time, earliest arrival, ready time, not before, time from, from time")
                        .loose("start time, time start, open, opens, open time, opening time, from, start, after");
            }
            titles.add(
                    i == 0
                            ? "window to, window end, latest, window 1 to, window 1 end"
                            : window + " to, " + window + " end",
                    Field.of(CellKind.END_TIME, "windows", i, "to"));
            if (i == 0) {
                titles.common(
                                "time window end, time window to, tw end, tw to, tw close, latest time, latest arrival, not after, time to, to time")
                        .loose("end time, time end, close, closes, close time, closing time, to, until, end, before");
            }
        }
        return titles.addDuration("service", "serviceSeconds")
                .common(
                        "stop time, stop duration, time at stop, time on site, dwell time, unloading time, unload time, visit duration")
                .loose("duration")
                .addDuration("parking", "parkingSeconds");
    }
}
