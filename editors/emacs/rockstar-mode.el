;;; rockstar-mode.el --- Rockstar songs, with rockstarc as their server  -*- lexical-binding: t -*-

;;; Commentary:

;; Load this file from your init file, and keep rockstar-keywords.el beside it.  It needs Eglot,
;; which is part of Emacs 29 and later.

;;; Code:

(require 'eglot)
(require 'rockstar-keywords
         (and load-file-name
              (expand-file-name "rockstar-keywords" (file-name-directory load-file-name))))

;;;; Colours

(defvar rockstar-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (character '(?\\ ?\( ?\) ?\[ ?\] ?{ ?} ?\"))
      (modify-syntax-entry character "." table))
    (dolist (character '(?' ?’ ?_))
      (modify-syntax-entry character "w" table))
    table)
  "Strings and comments are found by `rockstar--propertize'.")

(defconst rockstar--openers
  (concat "\\([([{#]\\)\\|\\([\"“„]\\)\\|" (regexp-opt rockstar-says 'words) "\\(.\\)"))

(defun rockstar--pass-text (opener)
  "Move past the comment or string that the character OPENER has just started.
Return nil if it is never closed."
  (pcase opener
    (?\( (let ((depth 1))
           (while (and (> depth 0) (re-search-forward "[()]" nil 'move))
             (setq depth (+ depth (if (eq (char-before) ?\() 1 -1))))
           (= depth 0)))
    (?\[ (search-forward "]" nil 'move))
    (?{ (search-forward "}" nil 'move))
    (?\" (search-forward "\"" nil 'move))
    ((or ?“ ?„) (re-search-forward "[“”]" nil 'move))
    (_ (search-forward "\n" nil 'move))))

(defun rockstar--propertize (start end)
  "Put a fence at each end of the comments and strings between START and END."
  ;; START is that of a line, so only a text with a closing mark can be open there.
  (goto-char (or (nth 8 (syntax-ppss start)) start))
  (let ((case-fold-search t))
    (while (and (< (point) end) (re-search-forward rockstar--openers end t))
      (let ((fence (string-to-syntax (if (match-beginning 1) "!" "|")))
            (opener (unless (match-beginning 4) (char-before))))
        (put-text-property (1- (point)) (point) 'syntax-table fence)
        (when (rockstar--pass-text opener)
          (put-text-property (1- (point)) (point) 'syntax-table fence))))))

(defvar rockstar-font-lock-keywords
  `((,(concat (regexp-opt rockstar-articles 'words) "[ \t]+\\w+") . font-lock-variable-name-face)
    ,@(mapcar (lambda (group) (cons (regexp-opt (cdr group) 'words) (car group)))
              rockstar-keywords)
    ("\\<[0-9]+\\(?:\\.[0-9]+\\)?\\>" . font-lock-constant-face)))

;;;; Comments

;; A line that holds only a comment in brackets closes a block.  So lines are put behind `#' where
;; the edition has that, and elsewhere in brackets that take the last line end with them.

(defun rockstar--has-hash-comments-p ()
  "Whether a comment at the start of the song names Rockstar 2."
  (save-excursion
    (goto-char (point-min))
    (let ((case-fold-search t))
      (looking-at-p
       "\\(?:[ \t\n]\\|#.*\n\\|([^()]*)\\)*( *rockstar *2\\(?:-preview\\)? *)"))))

(defun rockstar--skip-to-code (end)
  "Move past blanks and the end of an earlier comment, but not past END."
  (when-let ((state (syntax-ppss))
             ((nth 4 state)))
    (goto-char (nth 8 state))
    (forward-comment 1))
  (skip-chars-forward " \t\n" end))

(defun rockstar--brackets-for (text)
  "The brackets that can hold TEXT as one comment."
  (or (seq-find (lambda (pair) (not (string-match-p (regexp-opt (split-string pair "" t)) text)))
                '("()" "[]" "{}"))
      (user-error "These lines have every kind of bracket, so none can hold them")))

(defun rockstar--comment-in-brackets (start end)
  "Comment out the text from START to END, with its line end if it fills its lines."
  (goto-char end)
  (skip-chars-backward " \t\n" start)
  (when (and (looking-at "[ \t]*\n[ \t]*")
             (save-excursion
               (goto-char start)
               (looking-back "^[ \t]*[])}]?" (line-beginning-position))))
    (re-search-forward "\n[ \t]*"))
  (let ((brackets (rockstar--brackets-for (buffer-substring start (point)))))
    (insert (aref brackets 1))
    (goto-char start)
    (insert (aref brackets 0))))

(defun rockstar-comment-region (start end &optional _count)
  "Comment out the text from START to END, and leave the blocks around it as they are."
  (save-excursion
    (goto-char start)
    (rockstar--skip-to-code end)
    (cond ((>= (point) end))
          ((comment-only-p (point) end) (rockstar--uncomment (point) end))
          ((and (rockstar--has-hash-comments-p)
                (save-excursion (goto-char end) (or (bolp) (eolp))))
           (let ((comment-start "#") (comment-end "") (comment-padding " "))
             (comment-region-default (point) end)))
          (t (rockstar--comment-in-brackets (point) end)))))

(defun rockstar-uncomment-region (start end &optional _count)
  "Bring back the text from START to END.
Emacs takes code for a comment if an earlier comment ends before it, so such
code is commented out instead."
  (if (save-excursion (nth 4 (syntax-ppss start)))
      (rockstar-comment-region start end)
    (rockstar--uncomment start end)))

(defun rockstar--uncomment (start end)
  "Take the marks off the comments that begin between START and END."
  (save-excursion
    (let ((end (copy-marker end)))
      (goto-char start)
      (while (progn (rockstar--skip-to-code end)
                    (and (< (point) end) (looking-at "# ?\\|[([{]")))
        (let ((opening (point))
              (size (length (match-string 0)))
              (opener (char-after)))
          (forward-char)
          (when (and (rockstar--pass-text opener) (/= opener ?#))
            (delete-char -1))
          (delete-region opening (+ opening size)))))))

;;;; The mode

(define-derived-mode rockstar-mode prog-mode "Rockstar"
  "Major mode for Rockstar songs."
  (setq-local font-lock-defaults '(rockstar-font-lock-keywords nil t)
              syntax-propertize-function #'rockstar--propertize
              comment-start "("
              comment-end ")"
              comment-start-skip "[([{#][ \t]*"
              comment-padding ""
              comment-use-syntax t
              comment-region-function #'rockstar-comment-region
              uncomment-region-function #'rockstar-uncomment-region
              indent-tabs-mode nil
              tab-width 2)
  (eglot-ensure))

(add-to-list 'auto-mode-alist '("\\.rock\\'" . rockstar-mode))
(add-to-list 'eglot-server-programs '(rockstar-mode "rockstarc" "--lsp"))

(provide 'rockstar-mode)
;;; rockstar-mode.el ends here
