package roundtable.kernel;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import roundtable.internal.report.document.HtmlMarkup;

class KernelArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("roundtable.kernel", "roundtable.cli");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("roundtable.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheApiTheSyntaxAndTheEscapingOfTheLibraryAreUsed() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("roundtable..")
                .and(not(equivalentTo(HtmlMarkup.class)))
                .and(
                    resideOutsideOfPackages(
                        "roundtable",
                        "roundtable.builder",
                        "roundtable.internal.syntax..",
                        "roundtable.kernel..",
                        "roundtable.cli")))
        .check(CLASSES);
  }
}
