import java.io.File;
import java.io.FileOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.*;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;

/** Takes pairs of paths. Loads the first of each with OWL API and saves it as the second. */
public class Resave {
    static OWLDocumentFormat format(String path) {
        if (path.endsWith(".ofn")) return new FunctionalSyntaxDocumentFormat();
        if (path.endsWith(".owx")) return new OWLXMLDocumentFormat();
        if (path.endsWith(".omn")) return new ManchesterSyntaxDocumentFormat();
        if (path.endsWith(".ttl")) return new TurtleDocumentFormat();
        return new RDFXMLDocumentFormat();
    }

    /** Takes every import for an empty ontology, so that nothing is fetched. */
    static OWLOntology load(String path) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        manager.getIRIMappers().add(iri -> {
            try {
                Path empty = Files.createTempFile("import", ".ofn");
                empty.toFile().deleteOnExit();
                return IRI.create(Files.writeString(empty, "Ontology()").toFile());
            } catch (java.io.IOException e) {
                throw new IllegalStateException(e);
            }
        });
        return manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(path), format(path)));
    }

    /** Two inverses are equal in either order, but are not printed so. */
    static String text(Object item) {
        if (item instanceof OWLInverseObjectPropertiesAxiom a) {
            return "InverseObjectProperties(" + a.annotationsAsList() + a.properties().sorted().toList() + ")";
        }
        return item.toString().replace("\n", "\\n");
    }

    static void list(OWLOntology ontology, String path) throws Exception {
        Stream<Object> all = Stream.of(Stream.of("Ontology(" + ontology.getOntologyID().getOntologyIRI().orElse(null) + ")"),
            ontology.importsDeclarations(), ontology.annotations(), ontology.axioms()).flatMap(s -> s);
        Files.write(Path.of(path), all.map(Resave::text).toList());
    }

    public static void main(String[] paths) throws Exception {
        OWLOntology ontology = null;
        for (int i = 0; i < paths.length; i += 2) {
            try {
                if (i == 0 || !paths[i].equals(paths[i - 2])) ontology = load(paths[i]);
            } catch (Exception e) {
                throw new IllegalArgumentException(paths[i] + ": " + e.getMessage());
            }
            if (paths[i + 1].endsWith(".axioms")) {
                list(ontology, paths[i + 1]);
                continue;
            }
            try (FileOutputStream out = new FileOutputStream(paths[i + 1])) {
                ontology.saveOntology(format(paths[i + 1]), out);
            }
        }
    }
}
