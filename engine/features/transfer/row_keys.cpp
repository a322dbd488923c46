// Turns the rows of a table or a JSON file into keys.

#include "engine/base/units.h"
#include "engine/features/transfer/key_gatherer.h"
#include "engine/features/transfer/rows.h"
#include "engine/formats/records/json_record.h"
#include "engine/formats/snapshot/numbers.h"
#include "engine/formats/text/csv.h"
#include <QDateTime>
#include <cmath>

namespace keyscope {

namespace {

using Role = ColumnRole;

Error badRow(const QString& message) {
    return {ErrorKind::InvalidInput, message};
}

/// Holds the lines of a key in parts to their order.
class PartSequence {
public:
    explicit PartSequence(const RecordSink& sink) : m_sink(sink) {}

    bool take(JsonLine line, qint64 number) {
        KeyRecord& record = line.record;
        const bool follows = m_open && record.name == m_open->name && line.part == m_nextPart &&
                             (record.problem || record.type == m_open->type);
        if (m_open && !follows && !breakOff(number))
            return false;
        if (!follows && !record.first) {
            if (record.name == m_broken)
                return true;
            record =
                KeyRecord::ofProblem(record.name, {ErrorKind::InvalidInput,
                                                   Text::tr("The earlier parts of this key are missing.")});
        }
        m_open =
            record.last || record.problem ? std::nullopt : std::optional(KeyRecord{record.name, record.type});
        m_nextPart = line.part + 1;
        if (record.problem) {
            m_broken = record.name;
            record = KeyRecord::ofProblem(record.name, onLine(number, *record.problem), !follows);
        }
        return m_sink(std::move(record));
    }

    /// Reports the open key, if there is one, as incomplete. False if the sink wants no more.
    bool breakOff(qint64 number) {
        if (!m_open)
            return true;
        m_broken = std::exchange(m_open, std::nullopt)->name;
        const Error missing{ErrorKind::InvalidInput,
                            Text::tr("Part %1 of this key is missing.").arg(m_nextPart)};
        return m_sink(KeyRecord::ofProblem(*m_broken, onLine(number, missing), false));
    }

private:
    const RecordSink& m_sink;
    std::optional<KeyRecord> m_open;
    std::optional<Bytes> m_broken;
    qint64 m_nextPart = 0;
};

void unescapeAll(JsonTree& tree) {
    if (containsEscape(tree.text))
        tree.text = view(unescapeBytes(tree.text));
    std::ranges::for_each(tree.items, unescapeAll);
}

/// As pandas, SQL and Python write an empty cell.
bool saysNone(ByteView text) {
    return text.empty() || (!isDigit(text.front()) &&
                            QList<Bytes>{"nan", "null", "none", "\\n"}.contains(toBytes(text).toLower()));
}

bool saysYes(const JsonTree* cell) {
    const Bytes text = cell ? toBytes(trimmed(cell->text)).toLower() : Bytes();
    return cell && (cell->kind == JsonTree::Kind::True ||
                    !QList<Bytes>{"", "false", "0", "no", "falsch", "faux", "falso"}.contains(text));
}

/// As HDT3213/rdb writes the expiries of a hash: Unix milliseconds by field, 0 for none.
JsonTree fieldExpiriesOf(const JsonTree& moments) {
    JsonTree list{JsonTree::Kind::Array};
    for (size_t i = 0; i < moments.items.size(); i += 2) {
        if (snapshot::parseInteger(moments.items[i + 1].text) == 0)
            continue;
        JsonTree& item = list.items.emplace_back(JsonTree{JsonTree::Kind::Object});
        item.addMember("field", moments.items[i]);
        item.addMember("expires_at", moments.items[i + 1]);
    }
    return list;
}

/// Rewrites a row as a line of Keyscope's JSON, and reads that.
class RowReader {
public:
    explicit RowReader(const FileSurvey& survey) : m_file(survey.file), m_layout(survey.rows) {}

    JsonLine read(FileRow& row, const RowCells& cells) const {
        if (m_layout.hasEscapes) {
            for (FileRow::Cell& cell : row.cells)
                unescapeAll(cell.content);
        }
        const Bytes name = cells[Role::Key] ? toBytes(cells[Role::Key]->text) : Bytes();
        const Bytes index = m_holdsElements ? toBytes(cells.text(Role::Field)) : Bytes();
        const auto expiresAt = expiryOf(cells);
        Status status = row.problem ? *row.problem : check(cells);
        if (status)
            status = expiresAt ? addMembers(row, cells) : expiresAt.error();
        if (!status)
            return {KeyRecord::ofProblem(name, status.error())};
        JsonLine line = readJsonLine(row.ownMembers);
        KeyRecord& record = line.record;
        record.expiresAt = *expiresAt;
        if (record.type == KeyType::List && !record.problem && !index.isEmpty()) {
            record.pieces.front().content.elements.front().name = index;
            if (!snapshot::parseInteger(view(index)))
                record.problem = badRow(Text::tr("The field of a list must be its index."));
        }
        return line;
    }

private:
    bool isTable() const { return m_file.format == FileFormat::Csv; }

    Status check(const RowCells& cells) const {
        if (saysYes(cells[Role::Truncated]))
            return badRow(Text::tr("It is marked as truncated, so its value is not whole."));
        if (!cells.database())
            return badRow(Text::tr("The database must be a number below 1,024."));
        if (cells.isCrowded())
            return badRow(Text::tr("Two of its members mean the same. Say which to leave out."));
        if (isTable() && cells.text(Role::Type).empty() &&
            (!cells[Role::Key] || cells[Role::Key]->text.empty()))
            return badRow(Text::tr("It has no key."));
        return Done{};
    }

    /// 0 for none.
    Result<qint64> expiryOf(const RowCells& cells) const {
        for (const Role role : {Role::ExpiresAt, Role::TtlMillis, Role::Ttl}) {
            const ByteView text = cells.text(role);
            const auto number = snapshot::parseReal<double>(text);
            if (saysNone(text) || number == -1 || (role == Role::ExpiresAt && number == 0) ||
                (!isTable() && number < 0 && number))
                continue;
            const bool isUsual = number >= 0 && number < 4e15;
            if (role == Role::ExpiresAt && isUsual && (number >= 1e9 || !isTable()))
                return std::max<qint64>(
                    1, std::llround(number >= 1e9 && number < 1e11 ? *number * 1000 : *number));
            if (role == Role::ExpiresAt)
                return parseMoment(toText(text), m_file.dateOrder);
            if (number == 0)
                return badRow(Text::tr("A TTL of 0 may mean that the key has expired, or that it never does. "
                                       "Write -1 for no expiry."));
            if (isUsual)
                return m_now + std::llround(std::min(role == Role::Ttl ? *number * 1000 : *number, 4e15));
            const auto left = parseDuration(toText(text));
            return left ? Result<qint64>(m_now + left->count()) : left.error();
        }
        return qint64{0};
    }

    static Bytes typeOf(const RowCells& cells) {
        const auto isFilled = [&cells](Role role) { return !cells.text(role).empty(); };
        Bytes type = toBytes(cells.text(Role::Type)).toLower();
        if (type.startsWith("sorted") && type.endsWith("set"))
            return "zset";
        if (!type.isEmpty())
            return type;
        if (isFilled(Role::Score))
            return "zset";
        if (isFilled(Role::Field))
            return "hash";
        if (isFilled(Role::Member))
            return "set";
        const JsonTree* value = cells[Role::Value];
        if (value && value->isNested())
            return "string";
        if (value && value->kind == JsonTree::Kind::Array)
            return "list";
        return value && value->kind == JsonTree::Kind::Object && (*value)["base64"].isNull() ? "hash"
                                                                                             : "string";
    }

    /// For a row that holds one element: a collection of just that.
    std::optional<Result<JsonTree>> elementOf(const RowCells& cells, const Bytes& type) const {
        std::vector<JsonTree> words;
        for (const Role role : {Role::Field, Role::Member, Role::Value, Role::Score}) {
            const JsonTree* cell = cells[role];
            const bool mayBeEmpty = role == Role::Value && (type == "hash" || type == "list");
            if (cell && (!cell->text.empty() || !cell->items.empty() || mayBeEmpty) &&
                (role != Role::Field || type != "list"))
                words.push_back(*cell);
        }
        const bool isNamed = !cells.text(Role::Field).empty() || !cells.text(Role::Member).empty() ||
                             !cells.text(Role::Score).empty();
        const bool takesPairs = type == "hash" || type == "zset";
        const bool takesWords = type == "list" || type == "set";
        if (type == "list" && words.size() == 2 && words.back().text.empty())
            words.pop_back();
        if (!isNamed && (!takesWords || words.size() != 1 || words.front().kind == JsonTree::Kind::Array ||
                         (isTable() && words.front().text.starts_with('['))))
            return std::nullopt;
        if ((!takesPairs && !takesWords) || words.size() != (takesPairs ? 2 : 1))
            return badRow(Text::tr("Its field, member, value and score do not make one element of a %1.")
                              .arg(abbreviate(view(type), 40)));
        JsonTree elements{JsonTree::Kind::Array, {}, std::move(words)};
        if (takesWords)
            return elements;
        return JsonTree{JsonTree::Kind::Array, {}, {std::move(elements)}};
    }

    Result<JsonTree> valueOf(const RowCells& cells, const Bytes& type) const {
        if (auto element = m_holdsElements ? elementOf(cells, type) : std::nullopt)
            return std::move(*element);
        JsonTree* value = cells[Role::Value];
        if (!value)
            return isTable() ? Result<JsonTree>(badRow(Text::tr("It ends before the column “value”.")))
                             : JsonTree();
        if (isTable() && type != "string" && keyTypeFromName(view(type)) != KeyType::Module) {
            if (const ByteView text = trimmed(value->text); !text.starts_with('[') && !text.starts_with('{'))
                return badRow(Text::tr("The value of a collection must be JSON. For one element in each row, "
                                       "head the column “member”, or add one headed “field”."));
            return JsonTree::parse(value->text);
        }
        const bool isDocument = value->kind == JsonTree::Kind::Array ||
                                (value->kind == JsonTree::Kind::Object && (*value)["base64"].isNull());
        if (type == "string" && isDocument)
            return JsonTree::ofText(value->toJson());
        return std::move(*value);
    }

    Status addMembers(FileRow& row, const RowCells& cells) const {
        const Bytes type = typeOf(cells);
        auto value = valueOf(cells, type);
        if (!value)
            return value.error();
        JsonTree& line = row.ownMembers;
        line.items.reserve(line.items.size() + 6);
        if (JsonTree* name = cells[Role::Key])
            line.addMember("key", std::move(*name));
        line.addMember("type", JsonTree::ofText(view(type)));
        line.addMember("value", std::move(*value));
        for (const FileRow::Cell& cell : row.cells) {
            if (m_layout.columns[cell.column].isExpiry() && !cell.content.items.empty())
                line.addMember("field_expiries", cell.content.kind == JsonTree::Kind::Object
                                                     ? fieldExpiriesOf(cell.content)
                                                     : cell.content);
        }
        return Done{};
    }

    const ImportFile& m_file;
    const RowLayout& m_layout;
    bool m_holdsElements = holdElements(m_layout.columns);
    qint64 m_now = QDateTime::currentMSecsSinceEpoch();
};

JsonLine readExportedLine(ByteView text) {
    const auto tree = JsonTree::parse(text);
    return tree ? readJsonLine(*tree) : JsonLine{KeyRecord::ofProblem({}, tree.error())};
}

} // namespace

RowCells::RowCells(FileRow& row, const RowLayout& layout) {
    for (FileRow::Cell& cell : row.cells) {
        const Column& column = layout.columns[cell.column];
        JsonTree*& place = m_cells[static_cast<size_t>(column.role)];
        if (column.role == Role::Ignore || cell.content.isNull() ||
            (column.isExpiry() && cell.content.text.empty()))
            continue;
        m_isCrowded |= place != nullptr && !column.isExpiry();
        place = place ? place : &cell.content;
    }
}

ByteView RowCells::text(ColumnRole role) const {
    const JsonTree* cell = (*this)[role];
    return cell ? trimmed(cell->text) : ByteView();
}

std::optional<int> RowCells::database() const {
    return parseDatabaseCell(text(Role::Database));
}

Status readRowKeys(FilePassage& passage, const FileSurvey& survey, int database, const RecordSink& sink) {
    const RowReader reader(survey);
    PartSequence sequence(sink);
    KeyGatherer gatherer(sink, survey.isGrouped);
    const bool gathers = holdElements(survey.rows.columns);
    const bool choosesObject =
        survey.rows.isMap && survey.file.database && !survey.namesDatabases && !survey.databases.empty();
    RowLayout layout = survey.rows;
    qint64 lastLine = 0;
    const auto take = [&](FileRow& row) {
        if (layout.columns.size() > survey.rows.columns.size())
            row = {.line = row.line, .problem = badRow(Text::tr("The file has changed while it was read."))};
        const RowCells cells(row, survey.rows);
        // A row whose database cannot be told is reported once.
        const int home = survey.namesDatabases && !row.problem && cells.database()
                             ? *cells.database()
                             : survey.file.database.value_or(
                                   survey.databases.empty() ? database : *survey.databases.begin());
        if (choosesObject ? row.object != database : home != database)
            return true;
        lastLine = row.line;
        JsonLine line = row.exportedLine ? readExportedLine(*row.exportedLine) : reader.read(row, cells);
        if (gathers && line.record.isWhole() && !line.record.name.isEmpty())
            return gatherer.add(std::move(line.record), row.line);
        line.record.cutElements();
        return sequence.take(std::move(line), row.line);
    };
    RowWalk walk{layout, take};
    if (Status walked = walkRows(passage, walk); !walked)
        return walked;
    return gatherer.flush() && sequence.breakOff(lastLine + 1) ? Status(Done{}) : cancelledError();
}

} // namespace keyscope
