package org.echosphere.tests;

import static org.echosphere.tests.Lab.ENGINE;
import static org.echosphere.tests.Lab.assertContains;
import static org.echosphere.tests.Lab.assertRefused;
import static org.echosphere.tests.Lab.fixture;
import static org.echosphere.tests.Lab.shared;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Limits;
import org.echosphere.api.Settings;
import org.echosphere.api.drawing.Drawing;
import org.echosphere.api.drawing.LengthUnit;
import org.echosphere.api.drawing.MeshScale;
import org.echosphere.api.drawing.UpAxis;
import org.echosphere.api.engine.Keys;
import org.echosphere.contracts.ObjText;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Bounds;
import org.echosphere.math.geometry.FlatFace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Drawings as they come. The samples in fixtures/mesh are the example chapel as Assimp writes it.
 */
class MeshTest {
  private static final Path CHAPEL = Lab.ROOT.resolve("examples/scenes/chapel.obj");

  /** Its floor, side walls, gables, roofs, gallery and canopy. */
  private static final double CHAPEL_AREA =
      14 * 8
          + 2 * 14 * 4
          + 2 * (8 * 4 + 4 * 2.5)
          + 2 * 14 * Math.hypot(4, 2.5)
          + 8 * 3.5
          + 4 * Math.hypot(2.5, 0.6);

  private static final String BOX = ObjText.of(ObjText.box(new Vector3(7, 5, 3)), 0, 1);

  @TempDir private Path folder;

  private static Drawing read(Path file) {
    return ENGINE.site(Settings.NONE.with(Keys.MODEL, file.toString())).orElseThrow().drawing();
  }

  private Drawing read(String name, String text) throws IOException {
    return read(Files.writeString(folder.resolve(name), text));
  }

  private static double[] areas(Drawing drawing) {
    return IntStream.range(0, drawing.faces().sides() / 2)
        .mapToDouble(face -> drawing.faces().face(2 * face).area())
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"INRIA_MUSIS.stl,MM,Z", "LAS12.obj,M,Y", "elmia.ply,M,Z", "Industrial_hall.ply,M,Z"})
  void realModelsOpenWithTheirUnitAndWayUp(String name, LengthUnit unit, UpAxis up) {
    Drawing drawing = read(shared("formats/mesh/" + name));
    System.out.println(
        drawing.summary() + " " + drawing.faces().sides() / 2 + " faces " + drawing.parts());
    assertEquals(new MeshScale(unit, up), drawing.scale());
    assertTrue(
        IntStream.range(0, 12).anyMatch(side -> drawing.faces().plane(side).normal().z() > 0.98),
        "A level face is among the largest");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "chapel.stl",
        "chapel-binary.stl",
        "chapel.ply",
        "chapel-binary.ply",
        "chapel.glb"
      })
  void anotherProgramsFilesGiveTheSameTenFaces(String name) {
    double[] areas = areas(read(fixture("mesh/" + name)));
    assertEquals(10, areas.length);
    assertEquals(CHAPEL_AREA, Arrays.stream(areas).sum(), 0.01);
  }

  @Test
  void namesOfObjectsAndNodesAreKept() {
    assertContains(read(CHAPEL).parts(), "gallery_soffit");
    assertContains(read(fixture("mesh/chapel.glb")).parts(), "gallery_soffit");
  }

  @Test
  void flippedDoubledAndEmptyTrianglesAndAMissingMaterialFileChangeNothing() throws IOException {
    String dirty =
        "\uFEFFmtllib gone.mtl\r\n"
            + BOX.replace(
                "f -4 -3 -2 -1",
                "f -4/1 -3/1 \\\n -2/1\nf -1//2 -2//2 -4//2\nf -2 -3 -4\nf -1 -1 -2 # empty");
    assertArrayEquals(new double[] {35, 35, 21, 21, 15, 15}, areas(read("dirty.obj", dirty)), 1e-9);
  }

  @Test
  void aConcavePolygonKeepsItsNotchAndItsHole() throws IOException {
    String sheet =
        Stream.of(
                "0 0", "4 0", "4 2", "2 2", "2 4", "0 4", "0 0", "1 1", "1 1.5", "1.5 1.5", "1.5 1",
                "1 1")
            .map(xy -> "v " + xy + " 1\n")
            .collect(
                Collectors.joining("", "o sheet\n", "f -12 -11 -10 -9 -8 -7 -6 -5 -4 -3 -2 -1\n"));
    FlatFace face = read("sheet.obj", BOX + sheet).faces().face(12);
    assertEquals(12 - 0.25, face.area(), 1e-9);
    assertEquals(
        List.of(1.0, 0.0, 0.0),
        Stream.of(new Vector3(3, 1, 1), new Vector3(3, 3, 1), new Vector3(1.2, 1.3, 1))
            .map(point -> face.cover(point, 0))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {600, 30_000})
  void aNoisyScanOfABoxHasItsSixWalls(int triangles) throws IOException {
    Drawing drawing =
        read(
            "scan.obj",
            ObjText.scanned(ObjText.box(new Vector3(7, 5, 3)), triangles, 0.008, triangles));
    assertArrayEquals(
        new double[] {35, 35, 21, 21, 15, 15},
        Arrays.stream(areas(drawing)).filter(area -> area > 0.5).toArray(),
        1.5);
    assertEquals(1, Math.abs(drawing.faces().plane(0).normal().z()), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"1,M", "100,CM", "1000,MM", "39.37,IN"})
  void theSizeOfARoomTellsItsUnit(double perMetre, LengthUnit unit) throws IOException {
    assertEquals(
        unit,
        read("box.obj", ObjText.of(ObjText.box(new Vector3(7, 5, 3).times(perMetre)), 0, 1))
            .scale()
            .unit());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.obj | v 0 0 0;v 1,5 0 0 | line 2, has '1,5' where a number belongs",
        "a.obj | v 0 0 0;v 1 0 0;;f 1 2 3 | line 4, names a vertex",
        "a.obj | v 0 NaN 0 | line 1, has a coordinate",
        "a.obj | v 0 0 0;l 1 1 | holds no faces",
        "a.obj | v 0 0 0;v 1 0 0;v 0 1 0;f 1 2 3 | not the size of a room",
        "a.stl | solid a;facet normal 0 0 1;outer loop;vertex 0 0 | line 4, ends too early",
        "a.ply | ply;format ascii 1.0;element vertex 2000000000;end_header | line 3, has the count",
        "a.gltf | {;\"asset\": | not valid JSON at line 2",
        "a.skp | text | Export it as one of: gltf, glb, obj, ply, stl"
      })
  void aBrokenMeshIsRefusedWithItsLineOrCause(String name, String lines, String cause) {
    assertRefused(() -> read(name, lines.replace(';', '\n')), name, cause);
  }

  @Test
  void aPolygonPastTheLimitIsRefused() {
    assertRefused(
        () -> read("a.obj", "v 0 0 0\nf" + " 1".repeat(Limits.POLYGON_CORNERS + 1)),
        "line 2",
        "the limit is 2000");
  }

  @Test
  void aGltfPlacesItsNodesAndReadsOnlyFilesBesideIt() throws IOException {
    ByteBuffer corners = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
    corners.asFloatBuffer().put(new float[] {0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0, 3});
    Files.write(folder.resolve("a b.bin"), corners.array());
    String text =
        """
        {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
         "nodes": [{"translation": [10, 0, 0], "children": [1]},
                   {"mesh": 0, "rotation": [0, 0.70710678, 0, 0.70710678], "scale": [2, 2, 2]}],
         "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 6}]}],
         "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"}],
         "bufferViews": [{"buffer": 0}], "buffers": [{"uri": "a%20b.bin"}]}
        """;
    // A quarter turn about y takes x to -z, which is our y, and z to x.
    Bounds bounds = read("a.gltf", text).bounds();
    assertEquals(
        0,
        bounds.low().minus(new Vector3(10, 0, 0)).length()
            + bounds.high().minus(new Vector3(16, 4, 2)).length(),
        1e-5);
    Files.createDirectory(folder.resolve("inner"));
    assertRefused(
        () -> read("inner/a.gltf", text.replace("a%20b", "../a%20b")), "no file beside it");
    assertRefused(() -> read("loop.gltf", text.replace("[1]", "[0]")), "nodes[0] has two parents");
  }
}
