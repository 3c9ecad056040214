package dev.errand.compat;

import static java.lang.reflect.Modifier.PROTECTED;
import static java.lang.reflect.Modifier.PUBLIC;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullUnmarked;
import org.junit.jupiter.api.Test;

/** Compares the class's shape with that of the platform's, by reflection. */
@SuppressWarnings("deprecation")
class SurfaceTest {
  private static final Class<?> OURS = AsyncTask.class;
  private static final Class<?> PLATFORMS = android.os.AsyncTask.class;

  @Test
  void hasExactlyTheSdksPublicAndProtectedSignatures() {
    // The framework's own jar also has members that the SDK hides from apps.
    List<String> hidden =
        List.of(
            "public AsyncTask(android.os.Handler)",
            "public AsyncTask(android.os.Looper)",
            "public static void AsyncTask.setDefaultExecutor(java.util.concurrent.Executor)");
    assertThat(api(PLATFORMS))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(api(OURS).stream(), hidden.stream()).toList());
  }

  @Test
  void declaresNoNameThatThePlatformLacksEvenPrivately() {
    assertThat(names(OURS)).isSubsetOf(names(PLATFORMS));
    assertThat(OURS.getSuperclass()).isEqualTo(Object.class);
    assertThat(OURS.getInterfaces()).isEmpty();
  }

  @Test
  void statusHasTheSameConstantsInTheSameOrder() {
    assertThat(Stream.of(AsyncTask.Status.values()).map(Enum::name))
        .isEqualTo(Stream.of(android.os.AsyncTask.Status.values()).map(Enum::name).toList());
  }

  @Test
  void promisesKotlinNothingAboutNull() {
    assertThat(OURS).hasAnnotation(NullUnmarked.class);
  }

  private static List<String> api(Class<?> type) {
    return members(type)
        .filter(member -> (member.getModifiers() & (PUBLIC | PROTECTED)) != 0)
        .map(
            member ->
                member instanceof Field field
                    ? field.toGenericString()
                    : ((java.lang.reflect.Executable) member).toGenericString())
        .map(signature -> signature.replace(type.getName(), "AsyncTask"))
        .toList();
  }

  private static List<String> names(Class<?> type) {
    return Stream.concat(
            members(type)
                .filter(member -> !member.getName().startsWith("$$")) // Coverage probes.
                .map(member -> member.getClass().getSimpleName() + " " + member.getName()),
            Stream.of(type.getDeclaredClasses()).map(Class::getName))
        .map(name -> name.replace(type.getName(), "AsyncTask"))
        .toList();
  }

  private static Stream<Member> members(Class<?> type) {
    return Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredMethods(), type.getDeclaredConstructors())
        .flatMap(Stream::of);
  }
}
