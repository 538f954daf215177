package org.perfusionlexicon.io.internal.raw;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.perfusionlexicon.api.InputException;

/** The formats that users meet and we do not read, each with a way to one that we do. */
public enum UnreadFormat {
  RTSTRUCT(
      "",
      "a DICOM RT structure set (RTSTRUCT), whose regions are contours",
      "Load it with its images in 3D Slicer with SlicerRT, save the segmentation as .seg.nrrd, and"
          + " give that"),
  SEG(
      "",
      "a DICOM segmentation (SEG)",
      "Convert it to NRRD or NIfTI with dcmqi's segimage2itkimage, or save it from 3D Slicer as"
          + " .seg.nrrd"),
  SPECTROSCOPY("", "DICOM MR spectroscopy", "Give a series of images"),
  DICOM_DOCUMENT(
      "",
      "a DICOM report, presentation state or raw-data object",
      "Give the folder of the images themselves"),
  PAR_REC(
      ".*\\.(par|rec)",
      "a Philips PAR/REC export",
      "Convert it with dcm2niix, which keeps the mean frame time. If the frames are uneven, give"
          + " the .PAR file's dyn_scan_begin_time column as times"),
  BRUKER(
      "2dseq|visu_pars|acqp|rawdata\\.job\\d+|.*\\.pvdatasets",
      "a Bruker ParaVision scan",
      "Export it from ParaVision as DICOM, or convert it with BrkRaw. Check the frame time against"
          + " the scan's duration, since a converter may write TR there"),
  META_IMAGE(
      ".*\\.mh[ad]",
      "a MetaImage",
      "Save it as NRRD or NIfTI with 3D Slicer or SimpleITK. MetaImage has no unit of time, so"
          + " give dt or times"),
  MATLAB(
      ".*\\.mat",
      "a MATLAB file",
      "Save images with niftiwrite, and their times as VolumeTiming in a JSON file of the same"
          + " name. Save curves with writetable, with the times in the first column"),
  NUMPY(
      ".*\\.np[yz]",
      "a NumPy array",
      "Save images as NIfTI with nibabel, and their times as VolumeTiming in a JSON file of the"
          + " same name. Save curves as .csv, with the times in the first column"),
  NEUROIMAGING(
      ".*\\.(mg[hz]|mnc|(brik|head)(\\.gz)?)",
      "a FreeSurfer, MINC or AFNI image",
      "Convert it to NIfTI with mri_convert, mnc2nii or 3dAFNItoNIFTI, and check its frame time"),
  SPREADSHEET(
      ".*\\.(xls|ods|numbers)",
      "a spreadsheet of another kind than .xlsx",
      "Save it as .xlsx or .csv"),
  ARCHIVE(
      ".*\\.(tar(\\.\\w+)?|tgz|7z|rar|bz2|xz|zst)",
      "an archive of another kind than zip or gzip",
      "Unpack it, and give the folder or the file");

  private final String names;
  private final String description;
  private final String mend;

  UnreadFormat(String names, String description, String mend) {
    this.names = names;
    this.description = description;
    this.mend = mend;
  }

  /** The format that a file's name shows. */
  public static Optional<UnreadFormat> ofName(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(format -> !format.names.isEmpty() && name.matches(format.names))
        .findFirst();
  }

  /** The format that a file's first bytes show. */
  public static Optional<UnreadFormat> ofStart(String start) {
    return start.startsWith("MATLAB 5") || start.startsWith("MATLAB 7")
        ? Optional.of(MATLAB)
        : start.matches("(?s)(ObjectType|NDims) *=.*")
            ? Optional.of(META_IMAGE)
            : start.startsWith("# === DATA DESCRIPTION FILE")
                ? Optional.of(PAR_REC)
                : start.startsWith("##TITLE=Parameter List")
                    ? Optional.of(BRUKER)
                    : Optional.empty();
  }

  public InputException refusal(String place) {
    return new InputException(place, "it holds " + description + ". That is not read", mend);
  }
}
