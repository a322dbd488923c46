#pragma once

#include "ui/values/byte_viewer.h"
#include "ui/values/find_bar.h"
#include "ui/values/image_view.h"
#include "ui/values/reading_choice.h"
#include "ui/values/text_editor.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/empty_state.h"
#include "ui/widgets/search.h"

#include <QAction>
#include <QBoxLayout>
#include <QFuture>
#include <QImage>
#include <QStackedWidget>
#include <QToolButton>

#include <atomic>

namespace keyscope::ui {

struct ValueActions;
class ValueTree;

/// One run of bytes, a string or an element, in the view that suits it or that the user picks. What is too
/// large for the text editor is scrolled in a viewer and edited a part at a time.
class ContentEditor : public QWidget, public Searchable {
    Q_OBJECT

public:
    /// Its parts are named `name` and Text, Viewer, Format and so on.
    explicit ContentEditor(const Bytes& name);

    /// Adds the controls for saving, for the tree and for decoders. The actions outlive it.
    void offer(const ValueActions& actions);
    void setRule(const std::optional<DecoderRule>& rule);
    /// How a string that is fetched as it is scrolled is searched.
    void setPagedSearch(FindBar::Search search) { m_pagedSearch = std::move(search); }

    /// Shows nothing, drops any edit, and detects the view again for what comes next.
    void clear();
    /// Shows bytes, or a later version of them. An edit is never replaced: outdated() is emitted instead.
    void showBytes(const Bytes& stored);
    /// The same for a string that is fetched as it is scrolled.
    void showPaged(const ValuePage& first, ByteViewer::Fetch fetch);
    void showMessage(const QString& iconName, const QString& title, const QString& text,
                     const QList<QAction*>& actions = {});
    void restrictToJson();
    /// Puts a widget at the start or the end of the bar.
    void addToBar(QWidget* widget, bool atStart);
    /// The focus stays in the content when that arrives or changes its view.
    void focusContent();
    void startSearch() override;

    void setEditable(bool editable);
    bool isModified() const { return m_text->document()->isModified(); }
    bool isWhole() const { return m_decoded != nullptr; }
    /// Null unless it is whole.
    const std::shared_ptr<const Decoded>& decoded() const { return m_decoded; }
    bool canFold() const { return m_pages->currentWidget() == m_text && m_decoded && m_decoded->tree; }
    void setAllFolded(bool folded) { m_text->setAllFolded(folded); }

    /// What an edit is made from: the whole bytes or, of a paged string, the open part.
    Bytes original() const;
    /// Of the open part of a paged string.
    std::optional<qint64> originalOffset() const;
    /// What takes the place of original().
    QFuture<Result<Bytes>> edited() const;
    /// Drops the edit, and shows `stored` or else the latest version.
    void endEdit(const std::optional<Bytes>& stored = std::nullopt);

signals:
    void stateChanged();
    void outdated();

private:
    struct Part {
        qint64 offset = 0;
        Bytes bytes;
    };

    struct Paged {
        ValuePage first;
        ByteViewer::Fetch fetch;
    };

    // In content_editor_views.cpp.
    void showPage(QWidget* page);
    void present(const Result<QImage>& image, TextEditor::Place place);
    void presentRemark();
    void presentPaged();
    bool showsTree() const;
    Running<TextMatches> search(const Bytes& text);

    void showNothing();
    void decodeLatest();
    void chooseReading();
    void openPart();
    void checkPastedJson();
    void updateBar();
    Format format() const { return m_choice->format(); }
    bool takesEdits() const;

    const Bytes m_name;
    const ValueActions* m_actions = nullptr;
    FindBar::Search m_pagedSearch;
    std::optional<Bytes> m_latest;
    std::shared_ptr<const Decoded> m_decoded;
    std::optional<Paged> m_paged;
    std::optional<Part> m_part;
    /// Of the latest decoding. One that has not begun when the next is asked for is skipped.
    std::shared_ptr<std::atomic<quint64>> m_request = std::make_shared<std::atomic<quint64>>(0);
    bool m_editable = false;
    /// An edit has ended, and the text is not yet that of m_decoded again.
    bool m_settling = false;

    ReadingChoice* m_choice;
    QBoxLayout* m_bar;
    ElidedLabel* m_summary;
    QAction* m_editPart = new QAction(this);
    QToolButton* m_editPartButton = makeToolButton(m_editPart, Qt::ToolButtonTextOnly, "link");
    QToolButton* m_escapesButton = nullptr;
    QToolButton* m_treeButton = nullptr;
    Banner* m_remark;
    QStackedWidget* m_pages = new QStackedWidget;
    TextEditor* m_text;
    ByteViewer* m_viewer;
    ValueTree* m_tree = nullptr; // made when it is first shown
    ImageView* m_image = new ImageView;
    EmptyState* m_message;
    FindBar* m_find = nullptr; // made when it is first opened
    QWidget* m_saveBar = nullptr;
};

} // namespace keyscope::ui
