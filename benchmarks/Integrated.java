import java.io.File;
import java.nio.file.*;
import java.util.*;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.util.OWLObjectDuplicator;

/**
 * Reads integrated ontologies with the OWL API, as Protege does, and reasons on them with HermiT.
 *
 * Each line of the given file has, between tabs: the source, the target, the result as RDF/XML and
 * as Turtle, then each old IRI and its new one. Each line printed has the axioms of the inputs,
 * those lost in either syntax, and the unsatisfiable classes, or -1 for an inconsistent ontology.
 */
public class Integrated {
    static final OWLDataFactory FACTORY = OWLManager.getOWLDataFactory();
    static final OWLAnnotationProperty SYNONYM =
        FACTORY.getOWLAnnotationProperty(IRI.create("http://www.w3.org/2004/02/skos/core#altLabel"));

    public static void main(String[] arguments) throws Exception {
        for (String line : Files.readAllLines(Path.of(arguments[0]))) {
            String[] cells = line.split("\t");
            Map<IRI, IRI> names = new HashMap<>();
            for (int k = 4; k < cells.length; k += 2) {
                names.put(IRI.create(cells[k]), IRI.create(cells[k + 1]));
            }
            Set<OWLAxiom> given = new HashSet<>(load(cells[0]).getAxioms());
            given.addAll(load(cells[1]).getAxioms());
            OWLOntology xml = load(cells[2]);
            System.out.printf("%d %d %d %d%n", given.size(), lost(given, names, xml),
                lost(given, names, load(cells[3])), unsatisfiable(xml));
        }
    }

    static OWLOntology load(String path) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        // No import is downloaded.
        manager.addIRIMapper(iri -> IRI.create(new File(path + ".absent")));
        manager.setSilentMissingImportsHandling(true);
        return manager.loadOntologyFromOntologyDocument(new File(path));
    }

    static int lost(Set<OWLAxiom> given, Map<IRI, IRI> names, OWLOntology result) {
        Set<String> written = new HashSet<>();
        result.getAxioms().forEach(axiom -> written.add(text(axiom)));
        OWLObjectDuplicator renamer = new OWLObjectDuplicator(FACTORY, names);
        int lost = 0;
        for (OWLAxiom old : given) {
            OWLAxiom axiom = names.isEmpty() ? old : renamer.duplicateObject(old);
            boolean kept = written.contains(text(axiom));
            if (old instanceof OWLAnnotationAssertionAxiom said
                    && said.getProperty().isLabel() && names.containsKey(said.getSubject())) {
                kept |= written.contains(text(FACTORY.getOWLAnnotationAssertionAxiom(
                    SYNONYM, names.get(said.getSubject()), said.getValue(), said.getAnnotations())));
            }
            if (!kept && !(isTrivial(axiom) && !isTrivial(old))) {
                System.err.println("lost: " + old);
                lost++;
            }
        }
        return lost;
    }

    static boolean isTrivial(OWLAxiom axiom) {
        return axiom instanceof OWLSubClassOfAxiom c && c.getSubClass().equals(c.getSuperClass())
            || axiom instanceof OWLSubPropertyAxiom<?> p && p.getSubProperty().equals(p.getSuperProperty())
            || axiom instanceof OWLEquivalentClassesAxiom e && e.getClassExpressions().size() == 1;
    }

    /** Less what is no difference: xsd:string, names of blank nodes, the order of two inverses. */
    static String text(OWLAxiom axiom) {
        if (axiom instanceof OWLInverseObjectPropertiesAxiom pair) {
            return "Inverses" + new TreeSet<>(pair.getProperties()) + new TreeSet<>(pair.getAnnotations());
        }
        return axiom.toString().replace("^^xsd:string", "").replaceAll("_:[^ )]+", "_:");
    }

    static int unsatisfiable(OWLOntology ontology) {
        Configuration configuration = new Configuration();
        configuration.ignoreUnsupportedDatatypes = true;
        Reasoner reasoner = new Reasoner(configuration, ontology);
        if (!reasoner.isConsistent()) {
            return -1;
        }
        return (int) ontology.getClassesInSignature().stream()
            .filter(c -> !c.isOWLNothing() && !reasoner.isSatisfiable(c)).count();
    }
}
