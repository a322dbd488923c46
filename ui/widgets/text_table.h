#pragma once

#include "ui/widgets/type_badge.h"

#include <QTableView>

namespace keyscope::ui {

struct TextColumn {
    /// Share draws a bar beside a number. Tag draws the cell as a badge.
    enum class Look { Text, Muted, Mono, Number, Share, Tag };

    QString heading;
    /// 0: it takes the room that is left.
    int width = 0;
    Look look = Look::Text;
};

struct TextCell {
    TextCell(QString shown = {}, double number = 0) : text(std::move(shown)), value(number) {}
    TextCell(const Badge& tag) : text(tag.text), color(tag.color) {}

    static TextCell ofCount(qint64 count);
    static TextCell ofSize(qint64 bytes);
    static TextCell ofShare(qint64 part, qint64 whole);

    QString text;
    /// What a column of numbers sorts by.
    double value = 0;
    ColorToken color = &Colors::muted;
};

struct TextRow {
    std::vector<TextCell> cells;
    /// For the owner, to find what the row stands for.
    int index = 0;
};

/// A read-only table of some thousand rows at most. It sorts by a click on a heading, and keeps its order,
/// its selection and its place when the rows are replaced.
class TextTable : public QTableView {
    Q_OBJECT

public:
    TextTable(const char* name, const QString& accessibleName, std::vector<TextColumn> columns);

    void setRows(std::vector<TextRow> rows);
    /// Shows only the rows that contain this, in either case.
    void setSearch(const QString& text);
    /// Stands in for the rows while there are none.
    void setPlaceholder(const QString& text);
    /// TextRow::index of the selected row.
    std::optional<int> chosen() const;
    void choose(int index);

signals:
    void chosenChanged();
    /// By a double click or Return.
    void rowActivated(int index);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    class Model;

    void arrange();

    Model* m_model;
    std::vector<TextRow> m_rows;
    QString m_search;
    QString m_placeholder;
};

} // namespace keyscope::ui
