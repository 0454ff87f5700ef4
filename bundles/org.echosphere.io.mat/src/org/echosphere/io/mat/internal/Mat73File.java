package org.echosphere.io.mat.internal;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.echosphere.api.FileNames;
import org.echosphere.api.Limits;
import org.echosphere.api.Text;
import org.echosphere.io.hdf.HdfArrays;
import org.echosphere.io.hdf.HdfAttributes;

/** Lists the variables of a version 7.3 file, which is HDF5. */
final class Mat73File {
  private static final Set<String> NUMERIC =
      Set.of(
          "double", "single", "int8", "int16", "int32", "int64", "uint8", "uint16", "uint32",
          "uint64", "logical", "char", "");

  private Mat73File() {}

  static List<MatVariable> variables(Path file) {
    return HdfArrays.with(
        file,
        hdf -> {
          List<MatVariable> found = new ArrayList<>();
          collect(file, hdf, "", 0, found);
          return found;
        });
  }

  private static void collect(
      Path file, Group group, String prefix, int depth, List<MatVariable> found)
      throws IOException {
    Limits.check(FileNames.name(file), depth, Limits.NESTING, "levels of structs");
    for (Node node : group) {
      Limits.check(FileNames.name(file), found.size(), MatVariable.MOST, "or more variables");
      if (node.isLink()
          || node.getName().startsWith("#")
          || HdfAttributes.find(node, "MATLAB_empty").isPresent()) {
        continue;
      }
      String name = prefix + node.getName();
      String type = HdfArrays.text(node, "MATLAB_class");
      if (HdfAttributes.find(node, "MATLAB_sparse").isPresent()) {
        found.add(new MatVariable(name, "a sparse matrix", null));
      } else if (node instanceof Group struct) {
        collect(file, struct, name + ".", depth + 1, found);
      } else if (NUMERIC.contains(type)
          && HdfArrays.isNumeric(node)
          && node instanceof Dataset dataset) {
        String kind = type.equals("char") ? MatVariable.TEXT : MatVariable.NUMERIC;
        found.add(new MatVariable(name, kind, HdfArrays.of(file, dataset)));
      } else {
        String kind =
            type.equals("cell") ? "a cell array" : "a MATLAB class object, " + Text.shorten(type);
        found.add(new MatVariable(name, NUMERIC.contains(type) ? "not real numbers" : kind, null));
      }
    }
  }
}
