// The standard headers that most files include. With -Dpch=true they are compiled once, which saves
// about a second for each file. No file may rely on this: `./dev lint` and the platform `libc++`
// compile without it.

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <sstream>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <variant>
#include <vector>
