package org.perfusionlexicon.io.internal.dicom;

import java.util.Optional;
import org.perfusionlexicon.io.internal.raw.UnreadFormat;

/** Recognises the DICOM objects that are no scans, by their class (PS3.4, B.5) or modality. */
final class OtherObjects {
  private OtherObjects() {}

  static Optional<UnreadFormat> describe(DicomFile file) {
    String type = file.attributes.text(Tag.SOP_CLASS).replace("1.2.840.10008.5.1.4.1.1.", "");
    String modality = file.attributes.text(Tag.MODALITY);
    if (type.equals("481.3") || modality.equals("RTSTRUCT")) {
      return Optional.of(UnreadFormat.RTSTRUCT);
    }
    if (type.matches("66\\.[457]") || modality.equals("SEG")) {
      return Optional.of(UnreadFormat.SEG);
    }
    if (type.equals("4.2")) {
      return Optional.of(UnreadFormat.SPECTROSCOPY);
    }
    return type.matches("(11|88|104)\\..*|66")
        ? Optional.of(UnreadFormat.DICOM_DOCUMENT)
        : Optional.empty();
  }
}
