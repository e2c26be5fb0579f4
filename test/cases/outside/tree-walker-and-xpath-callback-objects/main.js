class VisibleText {
  acceptNode(node) {
    return node.parentElement.hidden ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_ACCEPT;
  }
}
class Namespaces {
  lookupNamespaceURI(prefix) {
    return { feed: 'urn:feed' }[prefix];
  }
}
const article = document.createElement('article');
article.innerHTML = '<p hidden>secret</p><p>public</p>';
console.log(document.createTreeWalker(article, NodeFilter.SHOW_TEXT, new VisibleText()).nextNode().data);
const feed = new DOMParser().parseFromString('<feed xmlns="urn:feed"><title>News</title></feed>', 'text/xml');
console.log(feed.evaluate('//feed:title', feed, new Namespaces(), XPathResult.STRING_TYPE).stringValue);
console.log('DONE');
