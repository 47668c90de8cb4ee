package org.fracplanck.jupyter.internal;

import java.util.LinkedHashMap;
import java.util.Map;

/** One output of a cell in its several forms, by MIME type. The front end picks the richest. */
record Bundle(Map<String, String> data, Map<String, Object> metadata) {
  /** Takes no room. With no form at all, nbconvert would warn of it. */
  static final Bundle EMPTY = ofText("").withHtml("");

  static Bundle ofText(String text) {
    return new Bundle(Map.of("text/plain", text), Map.of());
  }

  Bundle withHtml(String html) {
    return with("text/html", html);
  }

  Bundle with(String mimeType, String content) {
    Map<String, String> more = new LinkedHashMap<>(data);
    more.put(mimeType, content);
    return new Bundle(more, metadata);
  }

  /** Writes text so that HTML, Markdown and MathJax all leave it as it is. */
  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ("&<>\"'$\\`*_[]()~|#!:@\n\r".indexOf(c) >= 0) {
        escaped.append("&#").append((int) c).append(';');
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }
}
