// The first look through a table or a JSON file: what its columns mean, and what the user must know.

#include "engine/base/seen_names.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/features/transfer/rows.h"
#include "engine/formats/snapshot/numbers.h"
#include "engine/formats/text/csv.h"
#include <QRegularExpression>
#include <QSet>

namespace keyscope {

namespace {

/// What the cells of a column of expiries look like.
struct ExpiryCells {
    bool isFilled = false;
    bool hasDurations = false;
    /// Numbers that are a Unix time in seconds, or a TTL of more than 31 years.
    bool hasLargeNumbers = false;
    bool hasMoments = false;
    std::optional<Error> doubtAsDuration;
    std::optional<Error> doubtAsMoment;

    void add(ByteView text, const ImportFile& file, qint64 line) {
        if (text.empty())
            return;
        const auto number = snapshot::parseReal<double>(text);
        isFilled |= !number || *number > 0;
        if (number) {
            hasDurations |= *number > 0 && *number < 1e9;
            hasLargeNumbers |= *number >= 1e9 && *number < 1e12;
            hasMoments |= *number >= 1e12;
        }
        if (number && text.find('.') == ByteView::npos)
            return;
        static const QRegularExpression grouped(R"(^\d{1,3}([.,]\d{3})+$)");
        const QString cell = toText(text);
        if (const auto moment = parseMoment(cell, file.dateOrder);
            moment || moment.error().kind == ErrorKind::Ambiguous) {
            hasMoments = true;
            if (!moment && !doubtAsMoment)
                doubtAsMoment = onLine(line, moment.error());
        } else if (file.format == FileFormat::Csv && cell.contains(grouped) && !doubtAsDuration) {
            doubtAsDuration = onLine(
                line, {ErrorKind::Ambiguous, Text::tr("The TTL “%1” may have a decimal mark, or groups of "
                                                      "thousands. Write it in whole seconds.")
                                                 .arg(cell)});
        } else if (!number && parseDuration(cell)) {
            hasDurations = true;
        }
    }
};

/// How many rows are of a kind, and the first of them.
struct RowTally {
    qint64 count = 0;
    Bytes first;

    void add(bool isOfKind, ByteView name) {
        if (isOfKind && count++ == 0)
            first = toBytes(name);
    }
    void describe(const QString& sentence, QStringList& notes) const {
        if (count > 0)
            notes << sentence.arg(formatKeys(count), abbreviate(view(first), 60));
    }
};

bool anyText(const JsonTree* tree, bool (*fits)(ByteView)) {
    return tree && (fits(tree->text) || std::ranges::any_of(tree->items, [fits](const JsonTree& item) {
                        return anyText(&item, fits);
                    }));
}

bool hasReplacementMark(ByteView text) {
    return text.find("\xEF\xBF\xBD") != ByteView::npos;
}

bool hasOnlyScores(const JsonTree& object) {
    for (size_t i = 1; i < object.items.size(); i += 2) {
        if (!snapshot::parseReal<double>(object.items[i].text))
            return false;
    }
    return !object.items.empty();
}

bool hasNoRepeats(const JsonTree& array) {
    std::set<ByteView> seen;
    return std::ranges::all_of(array.items,
                               [&seen](const JsonTree& item) { return seen.insert(item.text).second; });
}

QString quotedHeading(const Column& column) {
    return abbreviate(view(column.heading), 40);
}

class RowSurvey {
public:
    explicit RowSurvey(FileSurvey& survey) : m_survey(survey), m_layout(survey.rows) {}

    void take(FileRow& row) {
        m_hasPlainRows |= row.exportedLine.has_value() || !row.ownMembers["key_base64"].isNull();
        if (row.exportedLine || row.problem)
            return;
        ++m_rows;
        m_filled.resize(m_layout.columns.size());
        for (const FileRow::Cell& cell : row.cells) {
            const Column& column = m_layout.columns[cell.column];
            m_filled[cell.column] = m_filled[cell.column] || !cell.content.text.empty() ||
                                    cell.content.kind == JsonTree::Kind::True || !cell.content.items.empty();
            if (column.isExpiry() || column.basis == Column::Basis::Hint)
                m_expiries[cell.column].add(trimmed(cell.content.text), m_survey.file, row.line);
        }
        if (m_layout.isExport && m_layout.columns.size() == static_cast<size_t>(exportHeadings.size()))
            return;
        const RowCells cells(row, m_layout);
        const ByteView name = cells[ColumnRole::Key] ? ByteView(cells[ColumnRole::Key]->text) : ByteView();
        notePlace(row, name, cells.database().value_or(0));
        noteContent(cells, name);
    }

    Status finish() {
        if (m_survey.file.hasEscapes != ImportFile::Answer::Detect)
            m_layout.hasEscapes = m_survey.file.hasEscapes == ImportFile::Answer::Yes;
        Status status = checkRoles();
        for (auto& [index, cells] : m_expiries)
            keepFirstError(status, settleExpiry(m_layout.columns[index], cells));
        keepFirstError(status, settleDatabases());
        describeColumns();
        describeContent();
        return status;
    }

private:
    bool isTable() const { return m_survey.file.format == FileFormat::Csv; }

    bool hasHeading(const Bytes& key) const {
        return std::ranges::any_of(m_layout.columns, [&key](const Column& column) {
            return headingKey(view(column.heading)) == key;
        });
    }

    void notePlace(const FileRow& row, ByteView name, int database) {
        m_survey.databases.insert(database);
        m_objects = row.object + 1;
        if (m_layout.isMap && !m_seen.insert(name) && !m_repeated && row.object > 0)
            m_repeated = toBytes(name);
        if (m_layout.isMap || !holdElements(m_layout.columns))
            return;
        std::string place = std::to_string(database).append(1, ' ').append(name);
        if (place != m_lastPlace)
            m_survey.isGrouped &= m_seen.insert(place);
        m_lastPlace = std::move(place);
    }

    void noteContent(const RowCells& cells, ByteView name) {
        const auto anyCell = [&cells](bool (*fits)(ByteView)) {
            return anyText(cells[ColumnRole::Key], fits) || anyText(cells[ColumnRole::Value], fits) ||
                   anyText(cells[ColumnRole::Field], fits) || anyText(cells[ColumnRole::Member], fits);
        };
        m_escaped.add(anyCell(containsEscape), name);
        m_garbled.add(anyCell(hasReplacementMark), name);
        if (const JsonTree* value = cells[ColumnRole::Value]; value && cells.text(ColumnRole::Type).empty()) {
            const bool isFlat = !value->isNested();
            m_maybeSets.add(isFlat && value->kind == JsonTree::Kind::Array && hasNoRepeats(*value), name);
            m_maybeSorted.add(isFlat && value->kind == JsonTree::Kind::Object && hasOnlyScores(*value), name);
            m_documents.add(!isFlat, name);
            m_hasUntyped |= isFlat && !value->items.empty() && (*value)["base64"].isNull();
        }
    }

    Status checkRoles() const {
        const std::vector<Column>& columns = m_layout.columns;
        for (const Bytes& key : m_survey.file.roles.keys()) {
            const bool isNumbered = isTable() && key.toUInt() >= 1 && key.toUInt() <= columns.size();
            if (!hasHeading(key) && !isNumbered)
                return Error{ErrorKind::InvalidInput,
                             Text::tr("It has no column “%1”.").arg(abbreviate(view(key), 40))};
        }
        const bool isUsable = hasRole(columns, ColumnRole::Key) && (holdValues(columns) || !isTable());
        if (!isUsable && isTable())
            return Error{ErrorKind::Ambiguous, Text::tr("A table needs a header with the columns “key” and "
                                                        "“value”. Add one, or say which column is which.")};
        if (!isUsable && m_rows > 0 && !m_hasPlainRows)
            return Error{
                ErrorKind::Ambiguous,
                Text::tr(
                    "Its records have no member “key”. Say which member is the key, and which the value.")};
        for (auto left = columns.begin(); isTable() && left != columns.end(); ++left) {
            const auto right = std::find_if(left + 1, columns.end(), [left](const Column& other) {
                return other.role == left->role && other.basis != Column::Basis::Cells;
            });
            if (right != columns.end() && left->role != ColumnRole::Ignore &&
                left->basis != Column::Basis::Cells)
                return Error{
                    ErrorKind::Ambiguous,
                    Text::tr("The columns “%1” and “%2” are both taken for “%3”. Say which to leave out.")
                        .arg(quotedHeading(*left), quotedHeading(*right), describeRole(left->role))};
        }
        return Done{};
    }

    Status settleExpiry(Column& column, const ExpiryCells& cells) const {
        const auto question = [&column] {
            column.basis = Column::Basis::Doubt;
            return Error{ErrorKind::Ambiguous,
                         Text::tr("The column “%1” may hold the time left or the moment of expiry, in "
                                  "seconds or in milliseconds. Say which, or leave it out.")
                             .arg(quotedHeading(column))};
        };
        const bool hasOther = std::ranges::any_of(m_layout.columns, [&column](const Column& other) {
            return &other != &column && other.isExpiry();
        });
        if (column.basis == Column::Basis::Hint && cells.isFilled && !hasOther) {
            column.basis = Column::Basis::Doubt;
            return Error{ErrorKind::Ambiguous,
                         Text::tr("The column “%1” may hold an expiry. It can be imported as seconds left, "
                                  "milliseconds left or a date. Say which, or leave it out.")
                             .arg(quotedHeading(column))};
        }
        if (column.basis == Column::Basis::Hint)
            return Done{};
        if (column.basis == Column::Basis::Cells) {
            const bool saysTtl = !headingKey(view(column.heading)).contains("expir") &&
                                 !column.heading.toLower().startsWith("valid");
            const bool isRiots = saysTtl && !isTable() &&
                                 (hasHeading("memoryusage") || hasHeading("event")) && !cells.hasDurations;
            const bool mayBeLong = saysTtl && (hasOther || (hasHeading("db") && hasHeading("size")));
            const bool hasMoments = cells.hasMoments || (cells.hasLargeNumbers && !saysTtl);
            if (hasMoments ? cells.hasDurations || (saysTtl && cells.hasLargeNumbers)
                           : cells.hasLargeNumbers && !mayBeLong && !isRiots)
                return question();
            if (hasMoments || isRiots || (!saysTtl && !cells.hasDurations))
                column.role = ColumnRole::ExpiresAt;
        }
        const std::optional<Error>& doubt =
            column.role == ColumnRole::ExpiresAt ? cells.doubtAsMoment : cells.doubtAsDuration;
        // An export has the moment beside the TTL, and that counts.
        const bool isUnused = m_layout.isExport && column.role == ColumnRole::Ttl;
        return doubt && !isUnused ? *doubt : Status(Done{});
    }

    Status settleDatabases() {
        m_survey.namesDatabases = hasRole(m_layout.columns, ColumnRole::Database);
        if (!m_survey.namesDatabases)
            m_survey.databases.clear();
        else if (m_hasPlainRows)
            m_survey.databases.insert(0);
        if (!m_layout.isMap || m_objects < 2)
            return Done{};
        if (const std::optional<int> chosen = m_survey.file.database) {
            if (*chosen < m_objects)
                m_survey.databases = {*chosen};
            return Done{};
        }
        if (m_repeated)
            return Error{ErrorKind::Ambiguous,
                         Text::tr("The key %1 is in more than one of its %2 objects, which may be databases. "
                                  "Say which one to import, counted from 0.")
                             .arg(abbreviate(view(*m_repeated), 60), formatCount(m_objects))};
        m_survey.notes << Text::tr("Its %1 objects all go into one database. rdb-tools writes one for each "
                                   "database, without its number.")
                              .arg(formatCount(m_objects));
        return Done{};
    }

    void describeColumns() {
        QStringList& notes = m_survey.notes;
        if (isTable() && !m_layout.hasHeader && m_survey.file.roles.isEmpty())
            notes << Text::tr("The table has no header. Its first column is taken for the key, and the "
                              "second for the value.");
        QStringList leftOut;
        for (size_t i = 0; i < m_filled.size(); ++i) {
            const Column& column = m_layout.columns[i];
            if (!m_filled[i] ||
                (m_layout.isExport && exportHeadings.contains(QString::fromUtf8(column.heading).toLower())))
                continue;
            if (column.role == ColumnRole::Ignore)
                leftOut << (column.heading.isEmpty() ? Text::tr("column %1").arg(i + 1)
                                                     : quotedHeading(column));
            else if (column.isExpiry() && m_expiries[i].isFilled)
                notes << (column.role == ColumnRole::ExpiresAt
                              ? Text::tr("The column “%1” is read as the moment of expiry.")
                          : column.role == ColumnRole::Ttl
                              ? Text::tr(
                                    "The column “%1” is read as the seconds left, counted from the import.")
                              : Text::tr("The column “%1” is read as the milliseconds left, counted from the "
                                         "import."))
                             .arg(quotedHeading(column));
        }
        const auto isFilled = [this](const auto& each) {
            return each.second.isFilled && m_layout.columns[each.first].isExpiry();
        };
        if (!m_layout.isExport && std::ranges::count_if(m_expiries, isFilled) > 1)
            notes << Text::tr("Where a row has more than one expiry, a moment counts before milliseconds, "
                              "and those before seconds.");
        if (!leftOut.isEmpty())
            notes << Text::tr("Columns that are not imported: %1.").arg(listOf(leftOut));
    }

    void describeContent() {
        QStringList& notes = m_survey.notes;
        if (m_hasUntyped)
            notes << Text::tr("Where the file gives no type, an array becomes a list and an object a hash.");
        m_maybeSets.describe(Text::tr("A set may be meant for %1, such as %2."), notes);
        m_maybeSorted.describe(Text::tr("A sorted set may be meant for %1, such as %2."), notes);
        m_documents.describe(Text::tr("Nested JSON is stored as a string, for %1, such as %2."), notes);
        m_garbled.describe(Text::tr("The tool that wrote the file has put U+FFFD in place of bytes that are "
                                    "not text, it seems: in %1, first %2."),
                           notes);
        if (m_survey.file.hasEscapes == ImportFile::Answer::Detect && !m_layout.hasEscapes)
            m_escaped.describe(
                Text::tr("\\xNN is imported as those four characters, not as a byte: in %1, first %2."),
                notes);
    }

    FileSurvey& m_survey;
    RowLayout& m_layout;
    qint64 m_rows = 0;
    /// Rows whose key is in no column.
    bool m_hasPlainRows = false;
    std::vector<bool> m_filled;
    std::map<size_t, ExpiryCells> m_expiries;
    SeenNames m_seen;
    std::string m_lastPlace;
    qint64 m_objects = 0;
    std::optional<Bytes> m_repeated;
    bool m_hasUntyped = false;
    RowTally m_escaped, m_garbled, m_maybeSets, m_maybeSorted, m_documents;
};

/// A collection in short, without the quotes of JSON.
QString sketchOf(const JsonTree& content) {
    constexpr size_t mostItems = 8;
    using enum JsonTree::Kind;
    if (content.kind == True || content.kind == False)
        return content.kind == True ? "true" : "false";
    if (content.kind != Array && content.kind != Object)
        return previewValue(content.text, 80);
    QString text;
    for (size_t i = 0; i < std::min(content.items.size(), mostItems); ++i)
        text += (i == 0                                 ? ""
                 : content.kind == Object && i % 2 == 1 ? ": "
                                                        : ", ") +
                sketchOf(content.items[i]);
    return QString(content.kind == Array ? "[%1]" : "{%1}")
        .arg(content.items.size() > mostItems ? text + ", …" : text);
}

} // namespace

Status surveyRows(FilePassage& passage, FileSurvey& survey) {
    RowSurvey rows(survey);
    RowWalk walk{survey.rows, [&rows](FileRow& row) {
                     rows.take(row);
                     return true;
                 }};
    if (Status walked = walkRows(passage, walk); !walked)
        return walked;
    survey.notes << walk.notes;
    return rows.finish();
}

FileSample sampleRows(FilePassage& passage) {
    constexpr int rowsLookedAt = 1'000;
    FileSurvey survey{passage.file};
    FileSample sample{*passage.file.format};
    RowSurvey rows(survey);
    int count = 0;
    const auto take = [&](FileRow& row) {
        rows.take(row);
        if (sample.firstRows.size() < FileSample::mostRows && !row.cells.empty()) {
            QStringList& shown = sample.firstRows.emplace_back(std::ssize(survey.rows.columns));
            for (const FileRow::Cell& cell : row.cells)
                shown[static_cast<qsizetype>(cell.column)] = sketchOf(cell.content);
        }
        return ++count < rowsLookedAt;
    };
    RowWalk walk{survey.rows, take, ExportedLines::InCells};
    const Status walked = walkRows(passage, walk);
    Status status = count < rowsLookedAt ? walked : Done{};
    keepFirstError(status, rows.finish());
    sample.layout = survey.rows;
    if (!status)
        sample.problem = status.error();
    return sample;
}

} // namespace keyscope
