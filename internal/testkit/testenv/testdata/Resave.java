import java.io.File;
import java.io.FileOutputStream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.*;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;

/** Takes pairs of paths. Loads the first of each with OWL API and saves it as the second. */
public class Resave {
    static OWLDocumentFormat format(String path) {
        if (path.endsWith(".ofn")) return new FunctionalSyntaxDocumentFormat();
        if (path.endsWith(".owx")) return new OWLXMLDocumentFormat();
        if (path.endsWith(".ttl")) return new TurtleDocumentFormat();
        return new RDFXMLDocumentFormat();
    }

    public static void main(String[] paths) throws Exception {
        for (int i = 0; i < paths.length; i += 2) {
            OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
            manager.getIRIMappers().add(iri -> { throw new IllegalStateException("imports are not opened: " + iri); });
            OWLOntology ontology = manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(paths[i]), format(paths[i])));
            try (FileOutputStream out = new FileOutputStream(paths[i + 1])) {
                manager.saveOntology(ontology, format(paths[i + 1]), out);
            }
        }
    }
}
