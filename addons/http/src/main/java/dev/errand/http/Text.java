package dev.errand.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import okhttp3.MediaType;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Decodes bodies. OkHttp 4 would do, but it misreads the byte-order marks of UTF-32. */
final class Text {
  /** Each mark in hex, and its charset. UTF-32LE's begins with UTF-16LE's, so it comes first. */
  private static final String[][] BYTE_ORDER_MARKS = {
    {"efbbbf", "UTF-8"},
    {"fffe0000", "UTF-32LE"},
    {"0000feff", "UTF-32BE"},
    {"fffe", "UTF-16LE"},
    {"feff", "UTF-16BE"},
  };

  private Text() {}

  /** Returns the charset that the byte-order mark gives, else the header's, else UTF-8. */
  static Charset charsetOf(byte[] bytes, @Nullable String contentType) {
    String start = ByteString.of(bytes, 0, Math.min(4, bytes.length)).hex();
    for (String[] mark : BYTE_ORDER_MARKS) {
      if (start.startsWith(mark[0])) {
        return Charset.forName(mark[1]);
      }
    }
    MediaType type = contentType == null ? null : MediaType.parse(contentType);
    Charset declared = type == null ? null : type.charset();
    return declared != null ? declared : UTF_8;
  }

  /** Returns the text less its byte-order mark. */
  static String decode(byte[] bytes, Charset charset) {
    String text = new String(bytes, charset);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
