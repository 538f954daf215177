package org.perfusionlexicon.audit.manuscript;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.text.PDFTextStripper;
import org.perfusionlexicon.api.InputException;

/** Takes the text of a PDF in the order in which it was set, which keeps columns apart. */
final class PdfText {
  private static final int MOST_PAGES = 600;

  private PdfText() {}

  static String of(Path file) {
    String name = file.toString();
    try (PDDocument document = Loader.loadPDF(file.toFile())) {
      if (document.getNumberOfPages() > MOST_PAGES) {
        throw new InputException(
            name, "it has over " + MOST_PAGES + " pages", "Save the methods section on its own");
      }
      PDFTextStripper stripper = new PDFTextStripper();
      stripper.setLineSeparator("\n");
      stripper.setPageEnd("\n");
      String text = stripper.getText(document);
      if (text.isBlank()) {
        throw new InputException(
            name,
            "it holds no text, and may be a scan",
            "Have its text recognised, or give the file that it was made from");
      }
      // The maths fonts of some publishers put their equals sign where others have a quarter.
      return text.replace(" ¼ ", " = ");
    } catch (InvalidPasswordException locked) {
      throw new InputException(name + ": it needs a password. Save a copy without one.", locked);
    } catch (IOException damaged) {
      throw new InputException(
          name + ": this PDF cannot be read (" + damaged.getMessage() + "). Save it again.",
          damaged);
    }
  }
}
