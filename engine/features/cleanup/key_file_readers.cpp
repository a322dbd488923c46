#include "engine/features/cleanup/key_file_readers.h"

#include "engine/base/quoting.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/formats/records/json_tree.h"
#include "engine/formats/text/json_items.h"
#include <QRegularExpression>

namespace keyscope {

namespace {

const CsvReader::Cells nameHeadings{"key", "keyname", "rediskey", "keys", "name"};

Error badDatabase(qint64 line) {
    return onLine(line, {ErrorKind::InvalidInput, Text::tr("The database must be a number below 1,024.")});
}

bool isCount(const Bytes& cell) {
    static const QRegularExpression count(
        R"(\A[~≈<>]? ?\d[\d\s.,'’\x{A0}\x{202F}]*(?:[kKM%]|[eE]\+?\d+)?\z)");
    return QString::fromUtf8(cell).contains(count);
}

/// The memory report of rdb-tools has no quotes, so a name with commas takes several cells.
Bytes nameInReport(const CsvReader& table, qsizetype column) {
    const QList<Bytes> cells = table.text().split(',');
    return cells.mid(column, cells.size() - table.headings().size() + 1).join(',');
}

const QRegularExpression& promptPattern() {
    static const QRegularExpression prompt(
        R"(\A(?:(?:\S+:\d+|redis \S+|redis|valkey)(?:\[(\d+)\])?>(?: |\z)|[$%] (?:redis|valkey)-cli\b(?:.* -n (\d+))?))");
    return prompt;
}

/// An item of an array, and perhaps the first of one inside it, as in the reply of SCAN.
const QRegularExpression& itemPattern() {
    static const QRegularExpression item(R"(\A\d+[)~] +(\d+[)~] +)?)");
    return item;
}

bool saysEmpty(ByteView text) {
    return text.starts_with("(empty ") && text.ends_with(')');
}

/// Enough for the patterns, which look at ASCII only.
QString startOf(ByteView line) {
    return QString::fromLatin1(toBytes(line.substr(0, 300)));
}

} // namespace

void NameCollector::add(ByteView name, std::optional<int> database) {
    if (database.value_or(m_database) == m_database) {
        m_file.names->add(name);
        return;
    }
    ++m_others;
    m_otherDatabases.insert(database.value_or(m_database));
}

KeyFile NameCollector::finish() {
    QStringList numbers;
    for (const int database : m_otherDatabases)
        numbers << QString::number(database);
    if (m_others > 0)
        m_file.notes
            << Text::tr("Left out, because the list has them in another database than %1: %2 (database %3).")
                   .arg(QString::number(m_database), formatAmount(m_others, Noun::Name), listOf(numbers));
    return m_file;
}

bool headsNames(const CsvReader::Cells& keys) {
    return std::ranges::any_of(nameHeadings,
                               [&keys](const Bytes& heading) { return keys.contains(heading); });
}

Status readNameTable(CsvReader& table, NameCollector& names) {
    const qsizetype column = table.column(nameHeadings);
    const qsizetype database = table.column({"db", "database", "dbindex"});
    const bool mayCount = column == table.column({"keys"});
    const bool isUnquoted = table.column({"lenlargestelement"}) >= 0;
    if (isUnquoted || table.column({"sizereadable"}) >= 0)
        table.keepSpaces();
    table.leaveOutTotal(column);
    qint64 cells = 0, counts = 0, escaped = 0, nameless = 0;
    while (true) {
        const auto more = table.next();
        if (!more)
            return more.error();
        if (!*more)
            break;
        const bool isShifted = isUnquoted && table.cells().size() > table.headings().size() &&
                               table.text().count(',') >= table.headings().size();
        if (const Status fits = isShifted ? Done{} : table.checkRow(); !fits)
            return onLine(table.line(), fits.error());
        const Bytes cell = isShifted ? nameInReport(table, column) : table.cell(column);
        nameless += cell.isEmpty() ? 1 : 0;
        if (cell.isEmpty())
            continue;
        const std::optional<int> home = table.cell(database).isEmpty()
                                            ? std::nullopt
                                            : parseDatabaseCell(view(table.cell(database).trimmed()));
        if (!home && !table.cell(database).isEmpty())
            return badDatabase(table.line());
        ++cells;
        counts += mayCount && isCount(cell) ? 1 : 0;
        escaped += !table.isExport() && containsEscape(view(cell)) ? 1 : 0;
        names.add(view(table.isExport() ? unescapeBytes(view(cell)) : cell), home);
    }
    if (counts > 0 && 2 * counts >= cells)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("Its column “keys” holds counts, as in a report, and no names. Give the column "
                              "with the names the heading “key”.")};
    names.note(table.notes());
    if (!table.isExport() && table.headings().size() > (database < 0 ? 1 : 2))
        names.note({Text::tr("Every name under “%1” counts, whatever the other columns say.")
                        .arg(abbreviate(view(table.headings()[column]), 40))});
    if (nameless > 0)
        names.note({Text::tr("Rows without a name are left out: %1.").arg(formatCount(nameless))});
    if (escaped > 0)
        names.note(
            {Text::tr(
                 "In a table that Keyscope did not write, \\xNN is taken as those four characters: in %1.")
                 .arg(formatAmount(escaped, Noun::Name))});
    return Done{};
}

bool startsTranscript(ByteView line) {
    const QString start = startOf(line);
    return start.contains(itemPattern()) || start.contains(promptPattern()) || saysEmpty(line);
}

Status readTranscript(TextLines& lines, NameCollector& names) {
    static const QRegularExpression listing(R"((?:\A[^>]*> +|\A[$%] .* )(keys|scan|randomkey)\b)",
                                            QRegularExpression::CaseInsensitiveOption);
    bool listsKeys = true;
    std::optional<int> database;
    // It waits for the next line, which tells whether it was the cursor of a SCAN.
    std::optional<std::pair<std::string, std::optional<int>>> pending;
    while (true) {
        const auto line = lines.next();
        if (!line)
            return line.error();
        const ByteView text = *line ? trimmed(**line) : ByteView();
        if (*line && text.empty())
            continue;
        const auto item = itemPattern().match(startOf(text));
        const ByteView rest = text.substr(static_cast<size_t>(item.capturedLength()));
        if (const auto before = std::exchange(pending, std::nullopt);
            before && !item.hasCaptured(1) && !(item.hasMatch() && saysEmpty(rest)))
            names.add(before->first, before->second);
        if (!*line)
            return Done{};
        if (const auto prompt = promptPattern().match(startOf(text)); prompt.hasMatch()) {
            const QString number = prompt.captured(1) + prompt.captured(2);
            database = number.isEmpty() && !isDigit(text.front()) && text[1] == ' '
                           ? std::nullopt
                           : std::optional(number.toInt());
            listsKeys = startOf(text).contains(listing);
            continue;
        }
        if (saysEmpty(rest) || text == "OK" || text.starts_with("-> Redirected") ||
            (text.starts_with('(') && text.ends_with("s)")))
            continue;
        const auto words = rest.starts_with('"') ? splitQuoted(rest) : std::nullopt;
        if (!words || words->size() != 1)
            return onLine(
                lines.number(),
                {ErrorKind::Ambiguous,
                 Text::tr("The file begins like the output of redis-cli, but this is no name in quotes. Take "
                          "the line out, or say that the file has one name per line.")});
        if (!listsKeys)
            return onLine(lines.number(),
                          {ErrorKind::InvalidInput,
                           Text::tr("It is the reply to a command other than KEYS or SCAN, so it may be a "
                                    "value. If it is the name of a key, take out the prompt above it.")});
        pending.emplace(words->front(), database);
    }
}

bool startsJsonList(ByteView line) {
    static const QRegularExpression opening(R"(\A(?:\[\s*(?:\{\s*)?(?:"|\z)|\{\s*(?:"|\z)|\[\s*\]\z))");
    return startOf(line).contains(opening);
}

Status readJsonNames(TextLines& lines, NameCollector& names) {
    JsonItems items(lines, JsonItems::Layout::Values);
    while (true) {
        const auto item = items.next();
        if (!item || !*item)
            return item ? Status(Done{}) : item.error();
        const auto tree = JsonTree::parse(**item);
        if (!tree)
            return onLine(items.line(), tree.error());
        const JsonTree& place = (*tree)["db"].isNull() ? (*tree)["database"] : (*tree)["db"];
        const std::optional<int> database = place.isNull() ? std::nullopt : parseDatabaseCell(place.text);
        if (!place.isNull() && !database)
            return badDatabase(items.line());
        const JsonTree& name = tree->kind == JsonTree::Kind::Object ? (*tree)["key"] : *tree;
        if (const JsonTree& encoded = (*tree)["key_base64"]; !encoded.isNull())
            names.add(view(Bytes::fromBase64(toBytes(encoded.text))), database);
        else if (name.kind == JsonTree::Kind::Text)
            names.add(name.text, database);
        else if ((*tree)["matched"].isNull()) // which the summary of a preview has
            return onLine(items.line(),
                          {ErrorKind::InvalidInput,
                           Text::tr("A list in JSON must hold names, or objects with a “key”.")});
    }
}

} // namespace keyscope
