package org.echosphere.io.hdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.io.hdf.ChecksummedBlocks.number;

import io.jhdf.AttributeImpl;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.btree.record.HugeFractalHeapObjectUnfilteredRecord;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.Limits;

/**
 * Finds one attribute. A node with many keeps them in a fractal heap, where jhdf 0.13 fails on
 * skipped blocks and on a second huge object. A long text causes either.
 */
public final class HdfAttributes {
  private HdfAttributes() {}

  /** A node's attribute. */
  public static Optional<Attribute> find(Node node, String name) {
    HdfBackingStorage storage = node.getHdfFile().getHdfBackingStorage();
    ObjectHeader header = ObjectHeader.readObjectHeader(storage, node.getAddress());
    int hash = ChecksumUtils.checksum(name.getBytes(UTF_8));
    Stream<AttributeMessage> inHeap =
        header.getMessagesOfType(AttributeInfoMessage.class).stream()
            .filter(info -> info.getFractalHeapAddress() != ChecksummedBlocks.NOWHERE)
            .flatMap(
                info ->
                    new BTreeV2<AttributeNameForIndexedAttributesRecord>(
                            storage, info.getAttributeNameBTreeAddress())
                        .getRecords().stream()
                            .filter(entry -> (int) entry.getHash() == hash)
                            .map(
                                entry ->
                                    new AttributeMessage(
                                        object(
                                            storage,
                                            info.getFractalHeapAddress(),
                                            entry.getHeapId().slice()),
                                        storage,
                                        entry.getFlags())));
    return Stream.concat(header.getMessagesOfType(AttributeMessage.class).stream(), inHeap)
        .filter(message -> message.getName().equals(name))
        .findFirst()
        .map(message -> new AttributeImpl(storage, node, message));
  }

  /** An object of a fractal heap (section III.G of the format's specification). */
  private static ByteBuffer object(HdfBackingStorage storage, long heap, ByteBuffer id) {
    ChecksummedBlocks blocks = new ChecksummedBlocks(storage);
    int pointer = blocks.addressBytes();
    int length = blocks.lengthBytes();
    int table = 14 + 10 * length + 2 * pointer;
    ByteBuffer header = blocks.at(heap, table + 8L + 2L * length + pointer);
    if ((id.get(0) & 0x30) == 0x10) {
      return new BTreeV2<HugeFractalHeapObjectUnfilteredRecord>(
              storage, blocks.address(header, 14L + length))
          .getRecords().stream()
              .filter(huge -> huge.getId() == number(id, 1, id.limit() - 1))
              .findFirst()
              .map(huge -> blocks.raw(huge.getAddress(), huge.getLength()))
              .orElseThrow();
    }
    long width = number(header, table, 2);
    long smallest = number(header, table + 2L, length);
    long largestDirect = number(header, table + 2L + length, length);
    int offsetBytes = Math.ceilDiv(header.getChar(table + 2 + 2 * length), 8);
    long block = blocks.address(header, table + 6L + 2L * length);
    boolean indirect = header.getChar(table + 6 + 2 * length + pointer) > 0;
    long offset = number(id, 1, offsetBytes);
    for (int depth = 0; indirect && depth < Limits.NESTING; depth++) {
      // The first two rows have the smallest blocks, and each later one doubles them.
      int row = 64 - Long.numberOfLeadingZeros(offset / (width * smallest));
      long size = smallest << Math.max(0, row - 1);
      offset -= row == 0 ? 0 : width * size;
      long entry = block + 5 + pointer + offsetBytes + pointer * (row * width + offset / size);
      block = blocks.address(blocks.raw(entry, pointer), 0);
      offset %= size;
      indirect = size > largestDirect;
    }
    return blocks.raw(block + offset, number(id, 1L + offsetBytes, id.limit() - 1 - offsetBytes));
  }
}
