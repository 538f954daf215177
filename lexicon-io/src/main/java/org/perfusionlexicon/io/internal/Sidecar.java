package org.perfusionlexicon.io.internal;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;
import org.perfusionlexicon.support.TextFiles;

/**
 * Reads the JSON file that lies beside an image or a table. Keys we have no use for are skipped.
 */
final class Sidecar {
  private static final Pattern ENDING = Pattern.compile("(?i)(\\.seq)?\\.[a-z]+(\\.gz)?$");
  private static final Pattern MEASURE =
      Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?) *(\\D.*)?");
  private static final Set<String> OTHER_KEYS =
      Set.of(
          Acquisition.REPETITION_TIME,
          "Units",
          "ScanningSequence",
          "EchoTrainLength",
          "ImageType",
          "ConversionSoftware",
          "Manufacturer",
          "PhilipsScaleSlope",
          "UsePhilipsFloatNotDisplayScaling");

  private final Path file;
  // A value is kept as the text of its one item, or of each item of its list.
  private final Map<String, List<String>> values = new TreeMap<>();

  private Sidecar(Path file) {
    this.file = file;
  }

  /** The name of a file's sidecar. */
  static Path of(Path data) {
    return data.resolveSibling(
        ENDING.matcher(data.getFileName().toString()).replaceFirst("") + ".json");
  }

  /** Lays a file's sidecar, if it has one, over what its header said. */
  static Optional<Path> apply(Path data, int frames, Acquisition acquisition) {
    Path usual = of(data);
    Optional<Path> found =
        Stream.of(
                usual,
                usual.resolveSibling(usual.getFileName().toString().replaceFirst("json$", "JSON")))
            .filter(Files::isRegularFile)
            .findFirst();
    found.ifPresent(
        file -> {
          Sidecar sidecar = new Sidecar(file);
          sidecar.parse(acquisition.warnings);
          sidecar.applyTo(acquisition, frames);
        });
    return found;
  }

  private void parse(List<String> warnings) {
    JsonFactory json =
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder().maxNestingDepth(Limits.NESTING).build())
            .enable(
                JsonReadFeature.ALLOW_TRAILING_COMMA,
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                JsonReadFeature.ALLOW_JAVA_COMMENTS,
                JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
            .build();
    try (JsonParser parser = json.createParser(TextFiles.read(file).replace('\u00a0', ' '))) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw fault("it is not a JSON object", "Write it like {\"FlipAngle\": 15}");
      }
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String written = parser.currentName();
        parser.nextToken();
        Optional<String> key =
            Stream.of(Acquisition.SETTINGS.keySet(), OTHER_KEYS, SidecarTimes.KEYS)
                .flatMap(Set::stream)
                .filter(known -> plain(known).equals(plain(written)))
                .findFirst();
        if (key.isEmpty()) {
          parser.skipChildren();
          continue;
        }
        if (!key.get().equals(written)) {
          warnings.add(file + ": " + Faults.quote(written) + " is read as " + key.get() + ".");
        }
        List<String> items = items(parser, key.get());
        if (!items.isEmpty() && !values.computeIfAbsent(key.get(), k -> items).equals(items)) {
          throw fault(key.get() + " is given twice, with different values", "Keep one");
        }
      }
      if (parser.nextToken() != null) {
        throw fault("text follows the closing brace", "Put all keys in one pair of braces");
      }
    } catch (JacksonException e) {
      JsonLocation at = e.getLocation();
      throw new InputException(
          file + (at == null ? "" : ", line " + at.getLineNr()),
          "this is not valid JSON ("
              + e.getOriginalMessage().replaceFirst("(?s) ?(\\(start marker|, from `|\n).*", "")
              + ")",
          "Check the commas, the straight double quotes and the decimal points");
    } catch (IOException e) {
      throw Faults.unreadable(file, e);
    }
  }

  private static String plain(String key) {
    return key.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "").replace("haem", "hem");
  }

  private List<String> items(JsonParser parser, String key) throws IOException {
    if (parser.currentToken().isScalarValue()) {
      String text = parser.getText().strip();
      return parser.currentToken() == JsonToken.VALUE_NULL || text.isEmpty() || text.equals("n/a")
          ? List.of()
          : List.of(text);
    }
    List<String> items = new ArrayList<>();
    while (parser.nextToken().isScalarValue()) {
      items.add(parser.getText().strip());
    }
    if (parser.currentToken() != JsonToken.END_ARRAY) {
      throw fault(key + " is nested", "Give one value or a flat list");
    }
    return items;
  }

  private void applyTo(Acquisition acquisition, int frames) {
    values.keySet().stream()
        .filter(
            key -> Acquisition.SETTINGS.containsKey(key) || key.equals(Acquisition.REPETITION_TIME))
        .forEach(key -> applySetting(acquisition, key, frames));
    if (has("Units")) {
      acquisition.unit = unit(text("Units"));
    }
    String sequence = text("ScanningSequence");
    if (sequence.contains("EP")) {
      acquisition.singleShot = Optional.of(true);
    } else if (!sequence.isEmpty()
        && (text("EchoTrainLength").matches("[01]?") || sequence.contains("SE"))) {
      acquisition.singleShot = Optional.of(false);
    }
    acquisition.marks = values.getOrDefault("ImageType", List.of());
    acquisition.displayScale =
        text("Manufacturer").startsWith("Philips")
            && isFromDcm2niix()
            && (!has("PhilipsScaleSlope")
                || text("UsePhilipsFloatNotDisplayScaling").matches("0|false"));
    new SidecarTimes(this, acquisition, frames).apply();
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  boolean isFromDcm2niix() {
    return text("ConversionSoftware").startsWith("dcm2nii");
  }

  /** A key's numbers; none if it is absent or holds anything else. */
  double[] numbersIfAny(String key) {
    try {
      return numbers(key);
    } catch (InputException e) {
      return new double[0];
    }
  }

  private void applySetting(Acquisition acquisition, String key, int frames) {
    double[] numbers = numbers(key);
    if (numbers.length > 1) {
      requireCount(key, numbers, frames);
    }
    double[] earlier = acquisition.numbers.get(key);
    if (earlier != null && FrameTimes.differ(earlier[0], numbers[0])) {
      warn(acquisition, key, numbers[0], earlier[0]);
    }
    acquisition.put(key, numbers);
  }

  void warn(Acquisition acquisition, String what, double sidecar, double header) {
    acquisition.warnings.add(
        file
            + ": "
            + what
            + " is "
            + Faults.number(sidecar)
            + " here but "
            + Faults.number(header)
            + " in the image's header. The sidecar's value is used.");
  }

  void requireCount(String key, double[] numbers, int frames) {
    if (numbers.length != frames) {
      throw fault(
          key + " has " + numbers.length + " values but the data have " + frames + " volumes",
          "Give one value for each volume");
    }
  }

  String text(String key) {
    return String.join(" ", values.getOrDefault(key, List.of()));
  }

  /** A key's numbers in its BIDS unit. Text like "5 ms" is converted. */
  double[] numbers(String key) {
    Unit bids = Acquisition.SETTINGS.getOrDefault(key, Unit.SECOND);
    return values.getOrDefault(key, List.of()).stream()
        .mapToDouble(
            text -> {
              Matcher match =
                  MEASURE.matcher(
                      key.equals(Acquisition.FIELD_STRENGTH)
                          ? text.replaceFirst(" ?T$", "")
                          : text);
              if (text.length() < 100 && match.matches() && !text.contains(",")) {
                double number = Double.parseDouble(match.group(1));
                Unit stated = match.group(2) == null ? bids : unit(match.group(2));
                if (Double.isFinite(number) && stated.fits(bids)) {
                  return stated.equals(bids)
                      ? number
                      : bids.fromCoherent(stated.toCoherent(number));
                }
              }
              throw fault(
                  key + " is " + Faults.quote(text),
                  "Give a number with a decimal point"
                      + (bids.fits(Unit.ONE) ? "" : ", in " + bids));
            })
        .toArray();
  }

  private Unit unit(String text) {
    try {
      return Unit.parse(text);
    } catch (InputException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  InputException fault(String cause, String mend) {
    return new InputException(file.toString(), cause, mend);
  }
}
