#include "tests/engine/embedded/random_commands.h"

#include "tests/engine/embedded/command_forms.h"
#include "tests/engine/embedded/hosted.h"

namespace keyscope::test {
namespace {

const QHash<Bytes, QList<Bytes>>& placeholders() {
    static const QHash<Bytes, QList<Bytes>> choices{
        {"K", {"s1", "s2", "h1", "l1", "l2", "e1", "e2", "z1", "z2", "x1", "none", "", Bytes("\0\xff", 2)}},
        {"S", {"s1", "s2", "w1", "wx"}},
        {"H", {"h1", "h2"}},
        {"L", {"l1", "l2"}},
        {"E", {"e1", "e2", "e3"}},
        {"Z", {"z1", "z2", "z3"}},
        {"X", {"x1", "x2"}},
        {"V",
         {"x", "y", "abc", "", "1", "2", "-7", "007", "1.5", "9223372036854775807", "\r\n", "\xc3\xa9\xff",
          Bytes(70, 'v')}},
        {"N", {"0", "0", "1", "1", "2", "3", "7", "-1", "-1", "-2", "-5", "-100", "100", "65"}},
        {"O",
         {"0", "1", "-1", "5", "1.5", "+1", " 1", "", "1e3", "-0", "9223372036854775807",
          "-9223372036854775808", "9223372036854775808"}},
        {"F",
         {"0", "1", "1", "2", "-3", "2.5", "0.1", "1e17", "1e-5", "inf", "-inf", "+inf", "nan", "0x10", ".5",
          "1e999", "3.0e2"}},
        {"R", {"-inf", "+inf", "-inf", "+inf", "0", "1", "(1", "(2.5", "2.5", "300", "(", "", "x"}},
        {"W", {"-", "+", "-", "+", "[abc", "(abc", "[x", "(y", "[", "(1", "x"}},
        {"B", {"0", "1", "7", "8", "13", "100", "#1", "-1", "4294967296"}},
        {"Y", {"u1", "u8", "i8", "i5", "u63", "i64", "u16", "u64", "i0"}},
        {"P", {"*", "*", "?1", "[a-l]*", "x", "\\*", "*[^1]"}},
        {"T", {"100000", "200000", "0", "-1", "9223372036854775807", "x"}},
        {"A", {"4102444800", "4102444900", "4102445000", "0", "-1", "9223372036854775807"}},
        {"M", {"4102444800123", "4102444900999", "0", "-5", "x"}},
        {"D", {"0", "0.5", "1", "-1", "x"}},
        {"HLL", {"p1", "p1", "p1", "p2", "p2", "p3", "p3", "s1", "l1"}},
        {"MAP", {"m1", "m1", "m1", "m1", "m2", "m2", "m2", "none", "l1"}},
        {"TOWN", {"a", "b", "c", "d", "1", "2", ""}},
        {"FAR", {"0", "1", "30", "75.5", "200", "200", "900", "6000", "30000", "90000", "-1"}},
        {"UNIT", {"km", "km", "km", "KM", "mi", "m", "ft", "yd"}},
        {"FIELD", {"a", "a", "b", "b", "c", "d", "", "7", Bytes(70, 'f')}},
        {"G", {"g1", "g1", "g2"}},
        {"C", {"c1", "c2", ""}},
        {"J", {"-", "+", "0", "3", "(3-1", "5-1", "9", "(0-0", "(-", "x"}},
    };
    return choices;
}

} // namespace

void RandomCommands::expand(const Bytes& token, std::vector<Bytes>& words) {
    if (token.startsWith('[')) {
        if (m_random.bounded(2) == 0)
            expand(token.mid(1).chopped(1), words);
    } else if (token.contains('|')) {
        expand(pick(token.split('|')), words);
    } else if (token.contains(',')) {
        for (const Bytes& part : token.split(','))
            expand(part, words);
    } else if (token.endsWith("...")) { // enough to outgrow the compact encodings
        for (int i = m_random.bounded(400); i >= 0; --i) {
            for (const Bytes& part : token.chopped(3).split('+'))
                expand(part, words);
        }
    } else if (token == "U") {
        words.push_back(Bytes::number(m_random.bounded(2000)));
    } else if (token == "PLACE") { // in Sicily, on both sides of the date line, and near the map's edges
        const QList<Bytes> corner =
            pick({"13 37", "13 37", "13 37", "178 -17", "-180 -17", "-1 83.1", "60 -70"}).split(' ');
        for (const Bytes& degrees : corner)
            words.push_back(Bytes::number(degrees.toDouble() + m_random.bounded(2.0), 'f', 7));
    } else if (token == "I") {
        words.push_back(Bytes::number(m_random.bounded(12)) + pick({"-0", "-1", "-1", "-2", ""}));
    } else if (token.startsWith('"')) {
        words.push_back(token.mid(1).chopped(1).replace('~', ' ').replace('^', ','));
    } else {
        const bool wrongType =
            token.size() == 1 && Bytes("SHLEZX").contains(token) && m_random.bounded(10) == 0;
        words.push_back(pick(placeholders().value(wrongType ? "K" : token, {token})));
    }
}

void RandomCommands::garble(std::vector<Bytes>& words) {
    if (words.size() < 2)
        words.emplace_back("junk");
    const auto place = words.begin() + 1 + m_random.bounded(int(words.size()) - 1);
    const Bytes junk = pick({"junk", "", "-1", "0", "1.5", "99999999999999999999", "-"});
    switch (m_random.bounded(4)) {
    case 0:
        words.erase(place);
        break;
    case 1:
        words.insert(place, junk);
        break;
    case 2:
        *place = junk;
        break;
    default:
        words.push_back(junk);
    }
}

std::vector<RandomCommands::Step> RandomCommands::steps(size_t count) {
    Bytes table = toBytes(m_family == Family::Redis70 ? commandForms : fieldExpiryForms);
    if (onWindows) // a stored distance shows the last bit of a sine, in which C libraries differ
        table.replace("STOREDIST|", "WITHDIST|").replace("STOREDIST,", "STORE,");
    const QList<Bytes> forms = table.trimmed().split('\n');
    std::vector<Step> steps;
    while (steps.size() < count) {
        const Bytes form = pick(forms);
        for (const Bytes& line : form.mid(3).split(';')) {
            std::vector<Bytes> words;
            for (const Bytes& token : line.trimmed().split(' '))
                expand(token, words);
            if (form[1] != '!' && m_random.bounded(8) == 0)
                garble(words);
            steps.push_back({Command(words), form[0]});
        }
    }
    steps.push_back({Command("EXEC")});
    return steps;
}

Pipeline RandomCommands::pipeline(size_t count) {
    Pipeline commands;
    for (Step& step : steps(count))
        commands.push_back(std::move(step.command));
    return commands;
}

void RandomCommands::normalize(Reply& reply, char freedom) {
    // SORT leaves a small sorted set as a skiplist in Redis, and the two encodings spell some scores
    // differently.
    if (reply.bytes == "skiplist")
        reply.bytes = "listpack";
    for (size_t i = 1; freedom == 'p' && i < reply.items.size(); i += 2) {
        if (const double score = reply.items[i].bytes.toDouble(); std::abs(score) >= 1e17)
            reply.items[i].bytes = Bytes::number(score, 'g', 17);
    }
    if (freedom == 's' || freedom == 'p') {
        sortItems(reply, freedom == 'p' ? 2 : 1);
    } else if (freedom == 'S' || freedom == 'P') {
        for (Reply& item : reply.items)
            normalize(item, toLowerAscii(freedom));
    } else if (freedom == '?' && !reply.isError()) {
        reply.bytes.clear();
        reply.integer = reply.isInteger() ? 0 : reply.integer;
        for (Reply& item : reply.items)
            normalize(item, freedom);
    } else if (freedom == 't' && reply.isArray()) {
        for (Reply& item : reply.items)
            normalize(item, freedom);
    } else if (freedom == 't' && reply.isInteger() && reply.integer > 0) {
        reply.integer = Bytes::number(reply.integer).size() > 8 ? 2 : 1;
    } else if (freedom == 'i') {
        blankFields(reply, {"radix-tree-keys", "radix-tree-nodes", "seen-time", "idle"});
        blankMoments(reply);
        for (Reply& pending : reply.items) {
            if (pending.items.size() == 4 && pending.items[2].isInteger())
                pending.items[2].integer = 0;
        }
    }
}

} // namespace keyscope::test
