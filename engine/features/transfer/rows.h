#pragma once

#include "engine/features/transfer/readers.h"
#include "engine/formats/records/json_tree.h"
#include <array>

namespace keyscope {

// Tables and JSON files, both as rows of cells.

struct FileRow {
    struct Cell {
        /// In RowLayout::columns.
        size_t column = 0;
        /// Of a table: always text.
        JsonTree content;
    };

    std::vector<Cell> cells;
    /// An object of the members that only Keyscope's JSON Lines have.
    JsonTree ownMembers{JsonTree::Kind::Object};
    /// In place of all else: a line of an export, which needs no guess.
    std::optional<ByteView> exportedLine;
    /// In a map: which object of the file it is in, from 0.
    qint64 object = 0;
    qint64 line = 0;
    std::optional<Error> problem;
};

/// The cells of a row by their roles.
class RowCells {
public:
    RowCells(FileRow& row, const RowLayout& layout);

    /// Null if the row has no such cell.
    JsonTree* operator[](ColumnRole role) const { return m_cells[static_cast<size_t>(role)]; }
    /// Without the spaces around it.
    ByteView text(ColumnRole role) const;
    /// 0 if the cell is empty, and none if it holds no such number.
    std::optional<int> database() const;
    /// Two cells have one role.
    bool isCrowded() const { return m_isCrowded; }

private:
    std::array<JsonTree*, columnRoleCount> m_cells{};
    bool m_isCrowded = false;
};

enum class ExportedLines { Whole, InCells };

struct RowWalk {
    /// It gets the columns that it does not have yet.
    RowLayout& layout;
    /// False ends the walk, as cancelled.
    std::function<bool(FileRow& row)> take;
    ExportedLines exportedLines = ExportedLines::Whole;
    /// What was left out on the way.
    QStringList notes;
};

Status walkTable(FilePassage& passage, RowWalk& walk);
Status walkJson(FilePassage& passage, RowWalk& walk);

inline Status walkRows(FilePassage& passage, RowWalk& walk) {
    return passage.file.format == FileFormat::Csv ? walkTable(passage, walk) : walkJson(passage, walk);
}

} // namespace keyscope
