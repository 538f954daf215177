package org.perfusionlexicon.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.audit.schema.PipelineSchema;

class SchemaTest {
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
          .getSchema(PipelineSchema.of(Tofts.RESOLVER.registry()));

  @Test
  void takesASoundPipeline() {
    assertThat(SCHEMA.validate(Tofts.PIPELINE, InputFormat.YAML)).isEmpty();
    assertThat(
            SCHEMA.validate(
                Tofts.PIPELINE.replace("M.IC1.005", "{process: 2CXM, Q.PH1.007: fit}"),
                InputFormat.YAML))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "initial:, intial:",
    "data:, date:",
    "Q.OP1.010, Q.OP1.012",
    "G.OP2.001, G.CD1.002",
    "Q.IC1.001.t, Q.IC1.077",
    "steps:, step:"
  })
  void refusesWhatIsMisspeltOrMisplaced(String right, String wrong) {
    assertThat(SCHEMA.validate(Tofts.PIPELINE.replace(right, wrong), InputFormat.YAML))
        .isNotEmpty();
  }
}
