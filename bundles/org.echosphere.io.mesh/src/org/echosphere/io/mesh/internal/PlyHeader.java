package org.echosphere.io.mesh.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.echosphere.api.Limits;
import org.echosphere.api.Text;

/**
 * What a PLY file says of itself.
 *
 * @param order of its binary numbers; none for text
 */
record PlyHeader(Optional<ByteOrder> order, List<Table> tables) {
  /** The format's elements: rows of one kind. */
  record Table(String name, int rows, List<Property> properties) {}

  /** A column: one number in each row, or a list whose length has a type too. */
  record Property(String name, Optional<Scalar> length, Scalar type) {}

  /** The types of numbers. */
  enum Scalar {
    CHAR("int8", 1),
    UCHAR("uint8", 1),
    SHORT("int16", 2),
    USHORT("uint16", 2),
    INT("int32", 4),
    UINT("uint32", 4),
    FLOAT("float32", 4),
    DOUBLE("float64", 8);

    private final String alias;
    private final int bytes;

    Scalar(String alias, int bytes) {
      this.alias = alias;
      this.bytes = bytes;
    }

    private static Scalar named(String word, MeshFile file) {
      return Arrays.stream(values())
          .filter(type -> type.alias.equals(word) || type.name().equalsIgnoreCase(word))
          .findFirst()
          .orElseThrow(() -> file.fault("has the unknown type " + Text.quote(word)));
    }
  }

  static PlyHeader read(MeshFile file) {
    if (!file.word().equals("ply")) {
      throw file.fault("does not start with 'ply', so it is no PLY file");
    }
    Optional<ByteOrder> order = Optional.empty();
    List<Table> tables = new ArrayList<>();
    while (file.nextLine()) {
      String word = file.word();
      if (word.equals("end_header")) {
        file.nextLine();
        return new PlyHeader(order, tables);
      } else if (word.equals("format")) {
        order = order(file);
      } else if (word.equals("element")) {
        tables.add(
            new Table(file.word(), count(file, file.number(file.word())), new ArrayList<>()));
      } else if (word.equals("property") && !tables.isEmpty()) {
        tables.getLast().properties.add(property(file));
      }
    }
    throw file.fault("ends before its end_header");
  }

  private static Optional<ByteOrder> order(MeshFile file) {
    return switch (file.word()) {
      case "ascii" -> Optional.empty();
      case "binary_little_endian" -> Optional.of(ByteOrder.LITTLE_ENDIAN);
      case "binary_big_endian" -> Optional.of(ByteOrder.BIG_ENDIAN);
      default -> throw file.fault("names an unknown format");
    };
  }

  private static Property property(MeshFile file) {
    String word = file.word();
    Optional<Scalar> length =
        word.equals("list") ? Optional.of(Scalar.named(file.word(), file)) : Optional.empty();
    Scalar type = Scalar.named(length.isPresent() ? file.word() : word, file);
    return new Property(file.word(), length, type);
  }

  /** Each thing that is counted takes at least a byte of the file. */
  private static int count(MeshFile file, double number) {
    if (number < 0 || number != Math.rint(number) || number > file.bytes().remaining()) {
      throw file.fault("has the count " + number + ", which the rest of the file cannot hold");
    }
    return (int) number;
  }

  /** Reads a property's numbers in the next row. */
  double[] next(Property property, MeshFile file) {
    int count = property.length.map(type -> count(file, next(type, file))).orElse(1);
    if (count > Limits.POLYGON_CORNERS) {
      Limits.check(file.place(), count, Limits.POLYGON_CORNERS, "numbers in one list");
    }
    double[] numbers = new double[count];
    Arrays.setAll(numbers, i -> next(property.type, file));
    return numbers;
  }

  private double next(Scalar type, MeshFile file) {
    if (order.isEmpty()) {
      return file.number(file.anyWord());
    }
    ByteBuffer bytes = file.binary(type.bytes, order.get());
    return switch (type) {
      case CHAR -> bytes.get();
      case UCHAR -> Byte.toUnsignedInt(bytes.get());
      case SHORT -> bytes.getShort();
      case USHORT -> Short.toUnsignedInt(bytes.getShort());
      case INT -> bytes.getInt();
      case UINT -> Integer.toUnsignedLong(bytes.getInt());
      case FLOAT -> bytes.getFloat();
      case DOUBLE -> bytes.getDouble();
    };
  }
}
