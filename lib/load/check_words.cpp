#include "load/check_words.hpp"

#include "text/quote.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

/// Of an entry that has either key or both.
template <class Entry>
Fault check_entry(const std::string& place, const Entry& entry) {
    const auto check = [&](std::string_view key, const std::string& text) -> Fault {
        constexpr std::size_t longest = 1000;
        if (text.size() > longest || printable(text) != text) {
            return fault_at(member(place, key), "expected one line of at most 1000 bytes");
        }
        return std::nullopt;
    };
    Fault fault;
    if constexpr (requires { entry.label; }) {
        fault = check("label", entry.label);
    }
    if constexpr (requires { entry.message; }) {
        fault = fault ? fault : check("message", entry.message);
    }
    return fault;
}

template <class Entry>
Fault check_entries(const std::string& key, const std::vector<Entry>& entries) {
    Fault fault;
    for (std::size_t nth = 0; nth < entries.size() && !fault; ++nth) {
        fault = check_entry(element(key, nth), entries[nth]);
    }
    return fault;
}

/// A node knows its class but not its entry, so a message holds for a whole class.
Fault check_bad_atoms(const GrammarSpec& spec) {
    for (std::size_t nth = 0; nth < spec.atoms.size(); ++nth) {
        const AtomSpec& atom = spec.atoms[nth];
        const auto differs = [&](const AtomSpec& other) {
            return other.name == atom.name && other.message != atom.message;
        };
        const std::string place = member(element("atoms", nth), "message");
        if (atom.message.empty()) {
            continue;
        }
        if (atom.name == "number" || atom.name == "identifier" ||
            std::ranges::count(spec.strings, atom.name, &StringSpec::name) > 0 ||
            std::ranges::any_of(spec.atoms, differs)) {
            return fault_at(place, "it would make every " + backquoted(atom.name) +
                                       " that error; give this entry a `name` of its own");
        }
        if (atom.where == Where::pattern) {
            return fault_at(place, "an atom that is only for patterns cannot be an error");
        }
    }
    return std::nullopt;
}

}  // namespace

Fault check_words(const GrammarSpec& spec, const Declarations& declared) {
    for (const Declaration& declaration : declared) {
        if (auto fault = check_entry(declaration.place, declaration.spec)) {
            return fault;
        }
    }
    for (const auto& [name, words] : spec.sort_words) {
        if (auto fault = check_entry(member("sorts", excerpt(name)), words)) {
            return fault;
        }
    }
    for (const Fault& fault :
         {check_entry("numbers", spec.numbers), check_entry("identifiers", spec.identifiers),
          check_entries("strings", spec.strings), check_entries("atoms", spec.atoms),
          check_entries("forbid", spec.forbid), check_bad_atoms(spec)}) {
        if (fault) {
            return fault;
        }
    }
    return std::nullopt;
}

}  // namespace siding::detail
