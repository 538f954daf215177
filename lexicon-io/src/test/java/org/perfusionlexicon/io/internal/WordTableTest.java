package org.perfusionlexicon.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordTableTest extends FileTestBase {
  private List<String> rows(String name) {
    return storage
        .readRows(folder.resolve(name), cell -> cell.matches("(subject|t1|motion)( .*)?"))
        .stream()
        .map(
            row ->
                row.cells().stream()
                    .filter(cell -> !cell.matches("|Unnamed: 0|notes"))
                    .collect(Collectors.joining("|")))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "subject,t1 [ms]\n001,1250.5\n#p09,5\np02,NA",
        "A subject list,2020\n# subject,t1,motion\nsubject,t1_ms\n001,1250.5\np02,n/a",
        "# subject,t1/ms\n001,1250.5\np02,#N/A",
        "subject;t1\n;ms\n001;1.250,5\np02;-",
        "\"\",\"subject\",\"t1 [ms]\"\n\"1\",\"001\",1250.5\n\"3\",\"p02\",NA",
        "Unnamed: 0|subject|t1 [ms]|notes\n0|001|1250.5|moved\n1|p02||",
        "\"subject\" \"t1_ms\"\n\"1\" \"001\" 1250.5\n\"2\" \"p02\" NA"
      })
  void theHabitsOfTablesOfCurvesHold(String text) {
    assertThat(rows(write("c.csv", text))).containsExactly("subject|t1 [ms]", "001|1250.5", "p02");
  }

  @Test
  void noneIsASetting() {
    assertThat(rows(write("c.csv", "subject,motion\np01,none"))).endsWith("p01|none");
  }

  @Test
  void aMarkThatCouldMeanEitherIsRefused() {
    assertThatThrownBy(() -> rows(write("c.csv", "subject;t1 [ms]\np01;1,250")))
        .hasMessageContaining("thousands");
  }

  /** Each sheet is rows parted by semicolons. */
  private String workbook(String... sheets) throws IOException {
    StringBuilder listed = new StringBuilder();
    StringBuilder links = new StringBuilder();
    Map<String, String> parts = new TreeMap<>();
    for (int i = 1; i <= sheets.length; i++) {
      listed.append("<sheet name='s# ' sheetId='#' r:id='r#'/>".replace("#", "" + i));
      links.append("<Relationship Id='r#' Target='s#.xml'/>".replace("#", "" + i));
      StringBuilder cells = new StringBuilder("<worksheet><sheetData>");
      int line = 0;
      for (String row : sheets[i - 1].split(";", -1)) {
        cells.append("<row r='" + ++line + "'>");
        char column = 'A';
        for (String cell : row.split(",", -1)) {
          cells.append(
              "<c r='" + column++ + line + "' t='inlineStr'><is><t>" + cell + "</t></is></c>");
        }
        cells.append("</row>");
      }
      parts.put("xl/s" + i + ".xml", cells + "</sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook"
            + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
            + listed
            + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put("xl/styles.xml", "<styleSheet/>");
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml'"
            + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("c.xlsx")))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return "c.xlsx";
  }

  @Test
  void aLaterSheetIsNeverTakenForTheFirstTable() throws IOException {
    String excluded = "subject,t1;901,1;902,1";
    assertThat(rows(workbook("Read me;first", "subject,t1;p01,2", excluded))).endsWith("p01|2");
    assertThat(rows(workbook("patient,T1;p01,2", excluded))).isEmpty();
  }
}
