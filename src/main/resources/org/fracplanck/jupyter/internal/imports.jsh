import static java.lang.Math.*;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.*;
import java.util.stream.*;
import org.fracplanck.analysis.*;
import org.fracplanck.analysis.Observable; // java.util has one too
import org.fracplanck.fem.*;
import org.fracplanck.io.*;
import org.fracplanck.math.*;
import org.fracplanck.mesh.*;
import org.fracplanck.model.*;
import org.fracplanck.particles.*;
import org.fracplanck.plot.*;
import org.fracplanck.solver.*;
import tech.tablesaw.api.*;
