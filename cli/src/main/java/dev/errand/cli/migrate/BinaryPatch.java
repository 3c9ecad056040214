package dev.errand.cli.migrate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.DeflaterInputStream;

/** Git's patch format for a binary file: both blob names, then each version deflated in base 85. */
final class BinaryPatch {
  private static final String DIGITS =
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";
  private static final int BYTES_PER_LINE = 52;

  private BinaryPatch() {}

  static String of(byte[] before, byte[] after) {
    return "index "
        + blobName(before)
        + ".."
        + blobName(after)
        + "\nGIT binary patch\n"
        + literal(after)
        + literal(before);
  }

  private static String blobName(byte[] content) {
    try {
      MessageDigest sha1 = MessageDigest.getInstance("SHA-1");
      sha1.update(("blob " + content.length + "\0").getBytes(UTF_8));
      return HexFormat.of().formatHex(sha1.digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-1", e);
    }
  }

  private static String literal(byte[] content) {
    byte[] deflated = deflate(content);
    StringBuilder text = new StringBuilder("literal " + content.length + "\n");
    for (int start = 0; start < deflated.length; start += BYTES_PER_LINE) {
      int length = Math.min(BYTES_PER_LINE, deflated.length - start);
      text.append(DIGITS.charAt(9 + length)); // A to Z, then a to z, for 1 to 52.
      ByteBuffer groups =
          ByteBuffer.wrap(Arrays.copyOfRange(deflated, start, start + (length + 3) / 4 * 4));
      while (groups.hasRemaining()) {
        long group = Integer.toUnsignedLong(groups.getInt());
        for (long place = 85L * 85 * 85 * 85; place > 0; place /= 85) {
          text.append(DIGITS.charAt((int) (group / place % 85)));
        }
      }
      text.append('\n');
    }
    return text.append('\n').toString();
  }

  private static byte[] deflate(byte[] content) {
    try (InputStream in = new DeflaterInputStream(new ByteArrayInputStream(content))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
