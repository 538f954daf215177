package org.perfusionlexicon.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.audit.checklist.Item;
import org.perfusionlexicon.audit.manuscript.Manuscript;
import org.perfusionlexicon.audit.prose.ProseChecklist;

/** One account in each format, with that format's traps. */
class ManuscriptTest {
  private static final String STATED =
      "kinetic_model=M.IC1.005 haematocrit=0.42 TR=4 flip_angle=14";

  @TempDir private Path folder;

  private static void assertRead(Manuscript paper, int lineOfModel) {
    Checklist checklist = ProseChecklist.of(paper, Papers.VOCABULARY);
    assertThat(Papers.found(checklist)).as(paper.text()).isEqualTo(STATED);
    assertThat(checklist.entry(Item.KINETIC_MODEL).line()).isEqualTo(lineOfModel);
  }

  @Test
  void latex() {
    assertRead(
        Manuscript.of(
            "m.tex",
            """
            \\newcommand{\\etm}{\\emph{extended}~Tofts}
            \\begin{document}\\section{Introduction} The Patlak model is simple.
            \\section{Methods}
            DCE-MRI had $T_R = \\SI{4}{\\milli\\second}$ and a flip angle of $14^{\\circ}$. % TE = 2 ms
            We fitted the \\etm{} model~\\cite{parker_aif},
            % and the 2CXM
            with a haematocrit of 42\\,\\%.
            """),
        5);
  }

  @Test
  void markdownWithATable() {
    assertRead(
        Manuscript.of(
            "m.md",
            """
            | Setting | T2-weighted | DCE |
            | --- | --- | --- |
            | TR (ms) | 4000 | 4 |
            | Flip angle | 90° | 14° |

            We fitted the **extended** [Tofts](https://example.org/patlak) model. <!-- and the 2CXM -->
            The haematocrit was 0.42<sup>12</sup>.
            """),
        6);
  }

  @Test
  void jatsWithATable() {
    assertRead(
        Manuscript.of(
            "m.xml",
            """
            <?xml version="1.0"?><!DOCTYPE article SYSTEM "absent.dtd"><article><body>
            <sec><title>Methods</title><table><tr><th>Scan</th>
            <th>TR (ms)</th><th>Flip angle</th></tr><tr><td>DWI</td><td>3000</td><td>90</td></tr>
            <tr><td>DCE</td><td>4</td><td>14&#x000b0;</td></tr></table><sec><title>Analysis</title>
            <p>We fitted the <italic>extended</italic>&nbsp;Tofts model, with a haematocrit of
            0.42<sup><xref>7</xref></sup>.</p></sec></sec>
            <sec><title>Discussion</title><p>The Patlak model is simpler.</p></sec></body></article>
            """),
        5);
  }

  @Test
  void typesetTextWithNumberedLines() {
    assertRead(
        Manuscript.of(
            "m.txt",
            """
            11 DCE-MRI had a TR of
            12 4\u2009ms and a \ufb02ip angle of
            13 14\u00ba. We \ufb01tted the
            14 ex-
            15 tended Tofts model with a haema\u00adtocrit of
            16 0.42\u00b9\u00b2.
            """),
        4);
  }

  @Test
  void wordWithTrackedChanges() throws IOException {
    Path file = folder.resolve("m.docx");
    try (ZipOutputStream archive = new ZipOutputStream(Files.newOutputStream(file))) {
      archive.putNextEntry(new ZipEntry("word/document.xml"));
      archive.write(
          """
          <w:document><w:p><w:r><w:t>DCE-MRI had TR = 4 ms and a flip angle of 14</w:t></w:r>
          <w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>o</w:t></w:r></w:p>
          <w:p><w:r><w:t>We fitted the </w:t></w:r><w:del><w:r><w:delText>Patlak</w:delText></w:r></w:del>
          <w:r><w:t>exten</w:t></w:r><w:r><w:t>ded Tofts model, with Hct = 0.42.</w:t></w:r></w:p></w:document>
          """
              .getBytes(StandardCharsets.UTF_8));
    }
    assertRead(Manuscript.read(file), 2);
  }

  @Test
  void pdf() throws IOException {
    assertRead(
        Manuscript.read(
            pdf(
                List.of(
                    "DCE-MRI had TR = 4 ms and a flip an-",
                    "gle of 14°. We fitted the",
                    "extended Tofts model, with Hct = 0.42."))),
        3);
  }

  @Test
  void whatCannotBeReadSaysWhy() throws IOException {
    Path scan = pdf(List.of());
    Path broken = Files.writeString(folder.resolve("broken.pdf"), "%PDF-1.4 and no more");
    Path rich = Files.writeString(folder.resolve("m.rtf"), "{\\rtf1 words}");
    assertThatThrownBy(() -> Manuscript.read(scan)).hasMessageContaining("may be a scan");
    assertThatThrownBy(() -> Manuscript.read(broken)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Manuscript.read(rich)).hasMessageContaining("Save it as .docx");
  }

  private Path pdf(List<String> lines) throws IOException {
    Path file = folder.resolve("m.pdf");
    try (PDDocument document = new PDDocument()) {
      document.addPage(new PDPage());
      try (PDPageContentStream page = new PDPageContentStream(document, document.getPage(0))) {
        page.beginText();
        page.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 10);
        page.newLineAtOffset(50, 700);
        for (String line : lines) {
          page.showText(line);
          page.newLineAtOffset(0, -12);
        }
        page.endText();
      }
      document.save(file.toFile());
    }
    return file;
  }
}
