package roundtable;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String INTERNAL = "roundtable.internal.";
  private static final Set<String> API = Set.of("roundtable", "roundtable.builder");

  /** Plain values of the API, which every layer may use. */
  private static final DescribedPredicate<JavaClass> VALUES =
      JavaClass.Predicates.belongToAnyOf(
          Fraction.class,
          Semantics.class,
          Verdict.class,
          Limits.class,
          Progress.class,
          Note.class,
          Format.class);

  /** Each layer, and the others that it may use besides {@code budget} and {@code syntax}. */
  private static final Map<String, String> LAYERS =
      Map.ofEntries(
          Map.entry("budget", ""),
          Map.entry("syntax", ""),
          Map.entry("ir", ""),
          Map.entry("frontend", "ir"),
          Map.entry("elaborate", "ir"),
          Map.entry("bdd", ""),
          Map.entry("circuit", "bdd"),
          Map.entry("solve", "circuit bdd"),
          Map.entry("engine", "ir circuit solve bdd"),
          Map.entry("check", "ir elaborate engine circuit solve"),
          Map.entry("explain", "ir elaborate engine check circuit solve"),
          Map.entry("synthesis", "ir elaborate engine check circuit solve bdd"),
          Map.entry("report", "ir circuit engine check explain synthesis"),
          Map.entry(
              "run", "frontend ir elaborate circuit engine solve check explain synthesis report"));

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("roundtable");

  private static String layer(JavaClass type) {
    String name = type.getPackageName();
    return name.startsWith(INTERNAL)
        ? name.substring(INTERNAL.length()).split("\\.", -1)[0]
        : "api";
  }

  private static boolean allowed(Dependency dependency) {
    JavaClass target = dependency.getTargetClass().getBaseComponentType();
    String from = layer(dependency.getOriginClass());
    return from.equals("api")
        || !target.getPackageName().startsWith("roundtable")
        || VALUES.test(target)
        || List.of((LAYERS.get(from) + " budget syntax " + from).split(" "))
            .contains(layer(target));
  }

  @Test
  void eachLayerUsesOnlyThoseThatItMay() {
    assertThat(LIBRARY.stream().map(ArchitectureTest::layer).filter(layer -> !layer.equals("api")))
        .hasSameElementsAs(LAYERS.keySet());
    assertThat(
            LIBRARY.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(dependency -> !allowed(dependency))
                .map(Dependency::getDescription))
        .isEmpty();
  }

  @Test
  void packagesAreFreeOfCycles() {
    slices()
        .matching("(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(DescribedPredicate.alwaysTrue(), VALUES)
        .check(LIBRARY);
  }

  @Test
  void onlyOnePackageKnowsJavaBdd() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + "bdd")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.github.javabdd..")
        .check(LIBRARY);
  }

  @Test
  void onlyTheReportLayerMakesTextAndTables() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + "report..")
        .should()
        .callCodeUnitWhere(
            DescribedPredicate.describe(
                "a block or a phrase is made",
                call -> {
                  String owner = call.getTargetOwner().getName();
                  return owner.contains(".document.Phrase")
                      || (owner.contains(".document.Block$")
                          && call instanceof JavaConstructorCall);
                }))
        .check(LIBRARY);
  }

  @Test
  void theEnginesAreKnownOnlyToTheSession() {
    noClasses()
        .that()
        .resideOutsideOfPackages(INTERNAL + "engine.bounded", INTERNAL + "check")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(INTERNAL + "engine.bounded")
        .check(LIBRARY);
    noClasses()
        .that()
        .resideOutsideOfPackages(
            INTERNAL + "engine.fixpoint..", INTERNAL + "check", INTERNAL + "run")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(INTERNAL + "engine.fixpoint..")
        .check(LIBRARY);
  }

  @Test
  void theRootPackageHoldsTheApiAlone() {
    assertThat(
            LIBRARY.stream()
                .filter(
                    type ->
                        type.getPackageName().equals("roundtable")
                            && type.isTopLevelClass()
                            && !type.getSimpleName().equals("package-info")))
        .isNotEmpty()
        .allMatch(type -> type.getModifiers().contains(JavaModifier.PUBLIC));
  }

  @Test
  void theApiMentionsNoInternalType() {
    assertThat(
            LIBRARY.stream()
                .filter(
                    type ->
                        API.contains(type.getPackageName())
                            && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getPackageName)
                .filter(name -> !name.startsWith("java")))
        .isNotEmpty()
        .isSubsetOf(API);
  }
}
