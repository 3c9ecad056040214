package dev.errand.androidx;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import androidx.lifecycle.ViewModel;
import dev.errand.Scope;
import dev.errand.Subscription;
import dev.errand.Task;
import dev.errand.android.AndroidEnvironment;
import dev.errand.testkit.TestKit;
import org.junit.Test;

/** With the test kit installed, a ViewModel needs neither Robolectric nor a Looper. */
public class PlainJvmViewModelTest {
  @Test
  public void theLatestQueryWins() {
    try (TestKit kit = TestKit.create();
        Subscription installed = AndroidEnvironment.install(kit.environment())) {
      SearchModel model = new SearchModel(text -> Task.value("photos of " + text));
      model.onQuery("ca");
      model.onQuery("cats");
      kit.advance(300, MILLISECONDS);
      assertThat(model.shown).isEqualTo("photos of cats");
    }
  }

  @Test
  public void viewModelsThatAreEqualShareNothing() {
    class DataClass extends ViewModel {
      @Override
      public boolean equals(Object other) {
        return other instanceof DataClass;
      }

      @Override
      public int hashCode() {
        return 1;
      }
    }
    try (TestKit kit = TestKit.create();
        Subscription installed = AndroidEnvironment.install(kit.environment())) {
      DataClass first = new DataClass();
      Scope scope = LifecycleScopes.of(first);
      assertThat(LifecycleScopes.of(new DataClass())).isNotSameAs(scope);
      assertThat(LifecycleScopes.of(first)).isSameAs(scope);
    }
  }
}
