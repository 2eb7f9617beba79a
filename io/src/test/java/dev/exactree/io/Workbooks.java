package dev.exactree.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small xlsx files, written part by part. */
final class Workbooks {
  private static final String MAIN =
      "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
  private static final String RELATION =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private Workbooks() {}

  /**
   * Cells are parted by {@code |}. Each is a number, {@code <t>text</t>}, or a number and then
   * {@code d} for a date or {@code %}.
   */
  static byte[] of(String... rows) throws IOException {
    StringBuilder sheet = new StringBuilder();
    for (int row = 0; row < rows.length; row++) {
      sheet.append("<row r=\"").append(row + 1).append("\">");
      String[] cells = rows[row].split("\\|", -1);
      for (int column = 0; column < cells.length; column++) {
        sheet.append(cell("" + (char) ('A' + column) + (row + 1), cells[column]));
      }
      sheet.append("</row>");
    }
    Map<String, String> parts = new TreeMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types>" + type("workbook", "sheet.main") + type("styles", "styles") + "</Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook "
            + MAIN
            + " xmlns:r=\""
            + RELATION
            + "\"><sheets><sheet name=\"Data\" sheetId=\"1\" r:id=\"a\"/></sheets></workbook>");
    parts.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id=\"a\" Type=\""
            + RELATION
            + "/worksheet\" Target=\"sheet.xml\"/></Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet "
            + MAIN
            + "><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/><xf numFmtId=\"10\"/></cellXfs></styleSheet>");
    parts.put(
        "xl/sheet.xml", "<worksheet " + MAIN + "><sheetData>" + sheet + "</sheetData></worksheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static String type(String part, String kind) {
    return "<Override PartName=\"/xl/%s.xml\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml\"/>"
        .formatted(part, kind);
  }

  private static String cell(String place, String text) {
    if (text.isEmpty() || text.startsWith("<t>")) {
      return text.isEmpty()
          ? ""
          : "<c r=\"%s\" t=\"inlineStr\"><is>%s</is></c>".formatted(place, text);
    }
    int style = " d%".indexOf(text.charAt(text.length() - 1));
    return "<c r=\"%s\" s=\"%d\"><v>%s</v></c>"
        .formatted(place, Math.max(0, style), text.replaceAll("[d%]$", ""));
  }
}
