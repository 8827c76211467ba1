package dev.fermiac;

import dev.fermiac.testing.PublicApi;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class PublicApiTest {
  @Test
  void everyPublicMemberIsOnRecord() throws IOException {
    PublicApi.assertOnRecord("dev\\.fermiac(\\.diagnostics|\\.dsl.*)?");
  }
}
