package org.nstar.engine.committee;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/** A committee as bytes: format, rows, inputs and members; the table; each member's units and weights; a checksum. */
final class CommitteeCodec {
    private static final int FORMAT = 1;

    private CommitteeCodec() {}

    static byte[] write(TrainingTable sample, List<MemberNetwork> members) {
        int cells = sample.rows() * (sample.width() + 1);
        int weights = members.stream().mapToInt(member -> member.shape().size()).sum();
        ByteBuffer out =
                ByteBuffer.allocate(5 * Integer.BYTES + cells * Double.BYTES + members.size() + weights * Float.BYTES);
        out.putInt(FORMAT).putInt(sample.rows()).putInt(sample.width()).putInt(members.size());
        Arrays.stream(sample.inputs()).flatMapToDouble(Arrays::stream).forEachOrdered(out::putDouble);
        Arrays.stream(sample.targets()).forEachOrdered(out::putDouble);
        for (MemberNetwork member : members) {
            out.put((byte) member.shape().units());
            for (float weight : member.weights()) {
                out.putFloat(weight);
            }
        }
        byte[] bytes = new byte[out.capacity()];
        out.get(0, bytes);
        ByteBuffer.wrap(bytes).putInt(out.position(), checksum(bytes));
        return bytes;
    }

    static Committee read(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (bytes.length < 5 * Integer.BYTES
                || in.getInt(bytes.length - Integer.BYTES) != checksum(bytes)
                || in.getInt() != FORMAT) {
            throw new IllegalArgumentException("The stored committee is damaged, or from a later release");
        }
        int rows = in.getInt();
        int width = in.getInt();
        int size = in.getInt();
        double[][] inputs = new double[rows][width];
        for (double[] row : inputs) {
            Arrays.setAll(row, k -> in.getDouble());
        }
        double[] targets = new double[rows];
        Arrays.setAll(targets, row -> in.getDouble());
        List<MemberNetwork> members = new ArrayList<>();
        while (members.size() < size) {
            MemberShape shape = new MemberShape(width + 1, in.get());
            float[] weights = new float[shape.size()];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = in.getFloat();
            }
            members.add(new MemberNetwork(shape, weights));
        }
        return new Committee(new TrainingTable(inputs, targets), members);
    }

    /** Of all but the place where the checksum goes. */
    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
