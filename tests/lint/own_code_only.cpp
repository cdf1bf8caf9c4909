// A plugin for clang-tidy 19, which `./dev lint` builds and loads.
//
// clang-tidy matches every check against all that a file includes, and then discards what it found
// in system headers. That is most of its time. This keeps the matching to our own declarations.

#include <clang-tidy/ClangTidyCheck.h>
#include <clang-tidy/ClangTidyModule.h>
#include <clang-tidy/ClangTidyModuleRegistry.h>

#include <vector>

namespace {

using clang::ast_matchers::MatchFinder;

class OwnCodeOnly : public clang::tidy::ClangTidyCheck {
public:
    using ClangTidyCheck::ClangTidyCheck;

    void registerMatchers(MatchFinder* finder) override {
        finder_ = finder;
        finder->addMatcher(clang::ast_matchers::translationUnitDecl(), this);
    }

    /// Matchers run in the order of their adding, so this one comes after the checks that walk the
    /// whole file by themselves. misc-no-recursion must still see a cycle through std::visit.
    void onStartOfTranslationUnit() override {
        finder_->addMatcher(clang::ast_matchers::translationUnitDecl().bind("last"), this);
    }

    void check(const MatchFinder::MatchResult& result) override {
        const auto* file = result.Nodes.getNodeAs<clang::TranslationUnitDecl>("last");
        if (file == nullptr) {
            return;
        }
        std::vector<clang::Decl*> own;
        for (clang::Decl* declaration : file->decls()) {
            if (!result.SourceManager->isInSystemHeader(declaration->getLocation())) {
                own.push_back(declaration);
            }
        }
        result.Context->setTraversalScope(own);
    }

private:
    MatchFinder* finder_ = nullptr;
};

class Module : public clang::tidy::ClangTidyModule {
public:
    void addCheckFactories(clang::tidy::ClangTidyCheckFactories& factories) override {
        factories.registerCheck<OwnCodeOnly>("siding-own-code-only");
    }
};

const clang::tidy::ClangTidyModuleRegistry::Add<Module> module{"siding", "siding's own checks"};

}  // namespace
