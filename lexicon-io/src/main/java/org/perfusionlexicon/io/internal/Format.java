package org.perfusionlexicon.io.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.dicom.DicomFolder;
import org.perfusionlexicon.io.internal.nifti.NiftiReader;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Payload;
import org.perfusionlexicon.io.internal.raw.UnreadFormat;
import org.perfusionlexicon.support.TextFiles;

/** The kinds of file we read. Content decides where it can, since scanners name files freely. */
enum Format {
  NIFTI,
  NRRD,
  DICOM,
  TABLE,
  WORKBOOK;

  private static final int HEAD = 600;

  static Format of(Path file) throws IOException {
    String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
    if (name.matches(".*\\.(nii|hdr|img)(\\.gz)?") && !DicomFolder.isDicom(file)) {
      return NIFTI;
    }
    byte[] head = Payload.head(file, HEAD);
    String text = new String(head, StandardCharsets.ISO_8859_1);
    if (text.startsWith("NRRD")) {
      return NRRD;
    }
    if (DicomFolder.isDicom(file) || DicomFolder.isArchive(file)) {
      return DICOM;
    }
    Optional<UnreadFormat> unread = UnreadFormat.ofName(file).or(() -> UnreadFormat.ofStart(text));
    if (NiftiReader.recognises(head)) {
      return NIFTI;
    }
    if (unread.isPresent()) {
      throw unread.get().refusal(file.toString());
    }
    if (text.startsWith("PK\3\4")) {
      return WORKBOOK;
    }
    if (name.matches(".*\\.(nrrd|nhdr|dcm|ima)")) {
      throw Faults.damaged(file, "it does not start as such a file does");
    }
    boolean binary =
        TextFiles.decode(head)
            .chars()
            .limit(HEAD / 4 - 1)
            .anyMatch(c -> c < '\t' || (c > '\r' && c < 0x1a));
    if (!binary && Payload.isGzip(file)) {
      throw new InputException(
          file.toString(), "it is gzipped text", "Unpack it, since only images are read gzipped");
    }
    if (binary || name.matches(".*\\.(json|ya?ml)")) {
      throw new InputException(
          file.toString(),
          "this kind of file is not read",
          "Give NIfTI, Analyze, NRRD, a DICOM folder, or a table saved as .csv or .xlsx");
    }
    return TABLE;
  }
}
