package dev.sortie.places;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The words of addresses that need special care: abbreviations, kinds of street, and words that people leave out. */
final class Vocabulary {
    /** Each entry is a kind of street and then its abbreviations. */
    private static final String STREET_KINDS = """
            street st str, road rd, avenue av ave, boulevard bd blvd bld boul bvd, lane ln, drive dr, court ct, \
            place pl, square sq, highway hwy, terrace ter terr, crescent cres, parkway pkwy, close cl, way, alley, \
            rue r, route rte rt, chemin ch chem, impasse imp, allee all, quai qu, passage pass, promenade prom, \
            ruelle rle, escalier esc, esplanade espl, cours crs, faubourg fbg fg, \
            calle c cl cll, avenida av avda ave, carretera ctra crta carr, carrera cra kr, plaza pl pza plz, \
            paseo po pso, camino cno, pasaje pje, jiron jr, \
            carrer c cr, avinguda av avda avgda, placa pl pca, passeig pg, passatge ptge, cami, \
            rua r, travessa tv trav, praca pc pca, estrada estr, rodovia rod, alameda al, \
            via v, viale vle, piazza pza pzza, corso cso, strada str, \
            strasse str, straat str, gasse, platz pl, weg, gatan, katu, \
            ulica ul, aleja al, caddesi cad cd, sokak sok sk, sokagi sok sk, bulvari blv bul, jalan jl jln, gang gg, \
            улица ул, проспект пр просп, переулок пер, площадь пл, бульвар бул, шоссе ш, вулиця вул, провулок пров, \
            οδος οδ, λεωφορος λεωφ λ, شارع ش""";

    private static final String OTHER_ABBREVIATIONS = """
            saint st, sainte ste, sant st, san s, santa sta, santo sto, sankt st, mount mt, mont mt, fort ft, \
            north n, south s, east e, west w, northeast ne, northwest nw, southeast se, southwest sw, \
            doctor dr, docteur dr, general gen gal gral, professor prof, professeur prof pr, president pres pdt, \
            prince pce, princesse pcesse psse, marechal mal, hospital hosp, hopital hop, school sch, \
            university univ, center ctr centre, centre ctr center, building bldg, residence res, station stn, \
            barangay brgy bgy, mahallesi mah mh, urbanitzacio urb, urbanizacion urb, edifici ed edif, edificio ed edif, \
            bis b, 1st first, 2nd second, 3rd third, 4th fourth, 5th fifth, 1er 1 premier, ii 2, iii 3""";

    private static final Set<String> FILLERS = Set.copyOf(NameWords.of("""
            the of and at in on near no nr n num number numero de du des d la le les l el los las del dels al au aux \
            et y i e da do das dos di della dei der die am im an van het apt apartment flat floor unit cedex д дом"""));

    private static final Map<String, Set<String>> ALTERNATIVES = new HashMap<>();
    private static final Set<String> KINDS = new HashSet<>();

    static {
        for (String entry : (STREET_KINDS + "," + OTHER_ABBREVIATIONS).split(",", -1)) {
            List<String> forms = NameWords.of(entry);
            for (String brief : forms.subList(1, forms.size())) {
                ALTERNATIVES.computeIfAbsent(brief, word -> new HashSet<>()).add(forms.get(0));
                ALTERNATIVES
                        .computeIfAbsent(forms.get(0), word -> new HashSet<>())
                        .add(brief);
            }
        }
        KINDS.addAll(NameWords.of(STREET_KINDS));
    }

    private Vocabulary() {}

    /** The abbreviations of a word, or the words that it abbreviates. */
    static Set<String> alternatives(String word) {
        return ALTERNATIVES.getOrDefault(word, Set.of());
    }

    static boolean isStreetKind(String word) {
        return KINDS.contains(word);
    }

    /** Whether a word is an article, a preposition or the like. */
    static boolean isFiller(String word) {
        return FILLERS.contains(word);
    }

    /** How much a word says about which place is meant, from 0 to 1. */
    static double weight(String word) {
        return isFiller(word) ? 0.05 : isStreetKind(word) ? 0.35 : 1;
    }
}
