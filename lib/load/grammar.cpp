#include <siding/grammar.hpp>

#include "load/compile.hpp"
#include "regex/syntax.hpp"
#include "spec/builtin.hpp"
#include "spec/file_format.hpp"
#include "spec/pattern.hpp"
#include "text/quote.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

namespace siding {
namespace {

struct CloseFile {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

/// Stops soon after `limit` bytes, so that an endless file is refused too.
Result<std::string> read_up_to(const std::string& path, std::size_t limit) {
    const std::unique_ptr<std::FILE, CloseFile> file{std::fopen(path.c_str(), "rb")};
    std::string bytes;
    std::array<char, 4096> block{};
    while (file && bytes.size() <= limit && std::feof(file.get()) == 0 &&
           std::ferror(file.get()) == 0) {
        bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
    }
    if (!file || std::ferror(file.get()) != 0) {
        const std::string cause = std::generic_category().message(errno);
        return Error{Error::Kind::io, "cannot read " + detail::printable(path) + ": " + cause};
    }
    return bytes;
}

Result<Grammar> load(std::string_view bytes, const detail::Folder& folder) {
    if (bytes.size() > max_grammar_size) {
        return Error{Error::Kind::limit, "a grammar file may have at most 16 MiB"};
    }
    auto file = detail::read_grammar_file(bytes, folder);
    if (!file) {
        return std::move(file).error();
    }
    // Each alone, since a fault in one would else be found where it is used, or not at all.
    for (const detail::NamedRegex& named : file.value().regexes) {
        if (const auto program = detail::read_regex(named.regex, false); !program) {
            return Error{program.error().kind, named.place + ": " + program.error().message};
        }
    }
    auto grammar = Grammar::build(std::move(file.value().spec));
    if (!grammar) {
        return file.value().origins.relocate(grammar.error());
    }
    return grammar;
}

}  // namespace

Result<Grammar> Grammar::build(GrammarSpec spec) {
    auto tables = detail::compile(std::move(spec));
    if (!tables) {
        return std::move(tables).error();
    }
    return Grammar{std::move(tables).value()};
}

Result<Grammar> Grammar::from_json(std::string_view bytes) {
    return load(bytes, {});
}

Result<Grammar> Grammar::from_file(const std::string& path) {
    const auto bytes = read_up_to(path, max_grammar_size);
    if (!bytes) {
        return bytes.error();
    }
#ifdef _WIN32
    const std::size_t name = path.find_last_of("/\\") + 1;
#else
    const std::size_t name = path.rfind('/') + 1;
#endif
    const auto read_beside = [&](const std::string& other) {
        return read_up_to(path.substr(0, name) + other, max_grammar_size);
    };
    auto grammar = load(bytes.value(), {path.substr(name), read_beside});
    if (!grammar) {
        return Error{grammar.error().kind,
                     detail::printable(path) + ": " + grammar.error().message};
    }
    return grammar;
}

Result<Grammar> Grammar::builtin(std::string_view name) {
    for (const detail::BuiltinGrammar& grammar : detail::builtin_grammars()) {
        if (grammar.name == name) {
            return from_json(grammar.file);
        }
    }
    return Error{Error::Kind::grammar, "no built-in grammar is named " + detail::backquoted(name) +
                                           detail::suggestion(name, builtin_names())};
}

std::vector<std::string_view> Grammar::builtin_names() {
    std::vector<std::string_view> names;
    for (const detail::BuiltinGrammar& grammar : detail::builtin_grammars()) {
        names.push_back(grammar.name);
    }
    return names;
}

const GrammarSpec& Grammar::spec() const {
    return tables_->spec;
}

std::string Grammar::to_json() const {
    return detail::write_grammar_file(spec());
}

std::span<const Operator> Grammar::operators() const {
    return tables_->operators;
}

const Operator* Grammar::find(std::string_view name_or_pattern) const {
    const std::string key = detail::normalise_pattern(name_or_pattern);
    for (const auto* index : {&tables_->by_name, &tables_->by_pattern}) {
        if (const auto found = index->find(key); found != index->end()) {
            return &tables_->operators[found->second];
        }
    }
    return nullptr;
}

bool operator==(const Grammar& a, const Grammar& b) {
    return a.tables_ == b.tables_ || a.spec() == b.spec();
}

}  // namespace siding
