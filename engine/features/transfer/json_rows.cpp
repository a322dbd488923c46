#include "engine/features/transfer/rows.h"
#include "engine/formats/records/json_record.h"
#include "engine/formats/text/csv.h"
#include "engine/formats/text/json_items.h"
#include <QBuffer>

namespace keyscope {

namespace {

using Layout = JsonItems::Layout;

constexpr ByteView exportedStart = "{\"version\":";

Result<JsonTree> parseMember(ByteView item) {
    return JsonTree::parse(std::string("{").append(item).append("}"));
}

/// The names of the members of the first two objects, as far as the text goes.
std::array<QList<Bytes>, 2> firstMemberNames(Bytes text, const QString& encoding) {
    constexpr qsizetype mostNames = 40;
    QBuffer buffer(&text);
    buffer.open(QIODevice::ReadOnly);
    TextLines lines(buffer, encoding);
    JsonItems items(lines, Layout::Members);
    std::array<QList<Bytes>, 2> names;
    for (auto item = items.next(); item && *item && items.object() < 2; item = items.next()) {
        QList<Bytes>& own = names[static_cast<size_t>(items.object())];
        if (const auto member = parseMember(**item); member && !member->items.empty())
            own << toBytes(member->items.front().text);
        if (own.size() == mostNames)
            break;
    }
    return names;
}

Result<Layout> detectLayout(const ImportFile& file) {
    auto start = readFileStart(file.path, 1 << 18);
    if (!start)
        return start.error();
    QBuffer buffer(&*start);
    buffer.open(QIODevice::ReadOnly);
    TextLines lines(buffer, file.encoding);
    std::optional<char> opening;
    for (auto line = lines.next();
         line && *line && opening != '[' && lines.number() <= qint64{CsvReader::mostTitleLines};
         line = lines.next()) {
        const ByteView text = trimmed(**line);
        if (!text.empty() && !opening)
            opening = text.front();
        if (text.starts_with('{') && (text.starts_with(exportedStart) || text.ends_with('}')) &&
            nameKeys(firstMemberNames(toBytes(text), rawEncoding)[0], file.roles))
            return Layout::Lines;
    }
    const auto [first, second] = firstMemberNames(*start, file.encoding);
    if (first.isEmpty())
        return opening == '[' ? Layout::Values : Layout::Lines;
    // Objects that repeat their names are records, also if none of the names is known.
    return nameKeys(first, file.roles) || first == second ? Layout::Values : Layout::Members;
}

/// As some tools write a map of keys: {"name": {"type": "hash", "ttl": 60, "value": …}}.
bool describesKey(const JsonTree& value) {
    return !value["value"].isNull() && keyTypeFromName(value["type"].text) != KeyType::Module &&
           value["type"].kind == JsonTree::Kind::Text && value["key"].isNull();
}

/// Such as "keys": [{"key": …, "value": …}].
bool wrapsRecords(const JsonTree& member) {
    const bool hasItems = member.items.size() == 2 && member.items[1].kind == JsonTree::Kind::Array &&
                          !member.items[1].items.empty();
    return hasItems && !member.items[1].items.front()["key"].isNull() &&
           !member.items[1].items.front()["value"].isNull();
}

JsonTree recordOfPair(JsonTree pair) {
    JsonTree record{JsonTree::Kind::Object};
    if (describesKey(pair.items[1]))
        record = std::move(pair.items[1]);
    else
        record.addMember("value", std::move(pair.items[1]));
    record.items.insert(record.items.begin(), {JsonTree::ofText("key"), std::move(pair.items[0])});
    return record;
}

class RecordSplitter {
public:
    RecordSplitter(RowLayout& layout, const ChosenRoles& chosen)
        : m_columns(layout.columns), m_chosen(chosen) {}

    void split(JsonTree record, FileRow& row) {
        if (record.kind != JsonTree::Kind::Object) {
            row.problem = {ErrorKind::InvalidInput, Text::tr("It must be an object with a “key”.")};
            return;
        }
        addColumnsOf(record);
        for (size_t i = 0; i < record.items.size(); i += 2) {
            const ByteView name = record.items[i].text;
            if (const size_t column = columnOf(name); column < m_columns.size())
                row.cells.push_back({column, std::move(record.items[i + 1])});
            else if (isJsonLineMember(name))
                row.ownMembers.addMember(name, std::move(record.items[i + 1]));
            else
                row.problem = {ErrorKind::InvalidInput,
                               Text::tr("The records have more than %1 different members.").arg(mostColumns)};
        }
    }

private:
    static constexpr size_t mostColumns = 200;

    size_t columnOf(ByteView name) const {
        return static_cast<size_t>(
            std::ranges::find(m_columns, name, [](const Column& column) { return view(column.heading); }) -
            m_columns.begin());
    }

    void addColumnsOf(const JsonTree& record) {
        QList<Bytes> headings;
        bool hasNew = false;
        for (size_t i = 0; i < record.items.size() && !hasNew; i += 2)
            hasNew = columnOf(record.items[i].text) == m_columns.size();
        for (size_t i = 0; hasNew && i < std::min(record.items.size(), 2 * mostColumns); i += 2)
            headings << toBytes(record.items[i].text);
        for (const Column& column : hasNew ? columnsFor(headings, m_chosen) : std::vector<Column>()) {
            const bool isOwn = column.role == ColumnRole::Ignore && column.basis != Column::Basis::User &&
                               isJsonLineMember(view(column.heading)) &&
                               !m_chosen.values().contains(ColumnRole::Value) &&
                               !m_chosen.values().contains(ColumnRole::Key);
            if (!isOwn && m_columns.size() < mostColumns &&
                columnOf(view(column.heading)) == m_columns.size())
                m_columns.push_back(column);
        }
    }

    std::vector<Column>& m_columns;
    const ChosenRoles& m_chosen;
};

} // namespace

Status walkJson(FilePassage& passage, RowWalk& walk) {
    const auto layout = detectLayout(passage.file);
    if (!layout)
        return layout.error();
    walk.layout.isMap = *layout == Layout::Members;
    const bool splitsAll = walk.exportedLines == ExportedLines::InCells || !passage.file.roles.isEmpty();
    return passage.withLines([&](TextLines& lines) -> Status {
        JsonItems items(lines, *layout);
        RecordSplitter splitter(walk.layout, passage.file.roles);
        while (true) {
            const auto item = items.next();
            if (Status proceed = item ? passage.checkpoint() : item.error(); !proceed || !*item)
                return proceed;
            FileRow row{.object = items.object(), .line = items.line()};
            if (!splitsAll && (*item)->starts_with(exportedStart) &&
                (*item)->find("\"ttl\":") == ByteView::npos) {
                row.exportedLine = *item;
            } else if (auto tree = walk.layout.isMap ? parseMember(**item) : JsonTree::parse(**item); !tree) {
                row.problem = tree.error();
            } else if (walk.layout.isMap && wrapsRecords(*tree)) {
                return onLine(
                    row.line,
                    {ErrorKind::InvalidInput,
                     Text::tr("Its records are inside the member “%1”. Save that array as a file of its own.")
                         .arg(abbreviate(tree->items[0].text, 40))});
            } else {
                const bool isPair =
                    tree->items.size() == 2 && (walk.layout.isMap || tree->kind == JsonTree::Kind::Array);
                splitter.split(isPair ? recordOfPair(std::move(*tree)) : std::move(*tree), row);
            }
            if (!walk.take(row))
                return cancelledError();
        }
    });
}

} // namespace keyscope
