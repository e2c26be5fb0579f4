// What the prose of the specifications says where their IDL says only `any` or `object`.
//
// A place is `Owner.member` (an attribute, a dictionary member or a result), `Owner.member(argument)`,
// `Callback` (its result), `Callback(argument)` or a typedef's name. `Owner` is the interface or mixin that
// declares the member, and `*` is every owner. An `any` or `object` that is not listed escapes, or is foreign.

/** The type to use instead, and its places. `Family<D>` is the dictionary `D` with all that inherit from it. */
export const replacements = {
  Ignored: `
    TrustedTypePolicyFactory.isHTML(value) TrustedTypePolicyFactory.isScript(value)
    TrustedTypePolicyFactory.isScriptURL(value) RequestInit.window UnderlyingSink.type Transformer.readableType
    Transformer.writableType EventHandlerNonNull OnErrorEventHandlerNonNull LaunchConsumer
    HTMLCanvasElement.toDataURL(quality) HTMLCanvasElement.toBlob(quality) EventTarget.removeEventListener(callback)
    EventTarget.detachEvent(listener) MediaQueryList.removeListener(callback)`,
  'Promise<Ignored>': `
    ViewTransitionUpdateCallback ViewTransition.waitUntil(promise) ExtendableEvent.waitUntil(f)
    UnderlyingSourceStartCallback UnderlyingSinkStartCallback TransformerStartCallback`,
  'sequence<Ignored>': '*.postMessage(transfer) StructuredSerializeOptions.transfer RTCRtpScriptTransform.constructor(transfer)',

  Clone: `
    *.postMessage(message) IDBObjectStore.put(value) IDBObjectStore.add(value) IDBCursor.update(value)
    History.pushState(data) History.replaceState(data) NavigationUpdateCurrentEntryOptions.state
    NavigationNavigateOptions.state NavigationReloadOptions.state NotificationOptions.data
    PerformanceMarkOptions.detail PerformanceMeasureOptions.detail AudioWorkletNodeOptions.processorOptions
    RTCRtpScriptTransform.constructor(options) WorkletAnimation.constructor(options) PortalActivateOptions.data
    LayoutConstraintsOptions.data BreakTokenOptions.data FragmentResultOptions.data IdentityProvider.resolve(token)`,
  ClonedOut: `
    Notification.data History.state NavigationHistoryEntry.getState NavigationDestination.getState IDBRecord.value
    IDBCursorWithValue.value PerformanceMark.detail PerformanceMeasure.detail
    RTCRtpScriptTransformer.options LayoutFragment.data LayoutConstraints.data BreakToken.data
    IdentityCredential.token`,
  '(ClonedOut or IDBDatabase or IDBCursor or sequence<IDBRecord>)': 'IDBRequest.result',
  '(JsonOut or ArrayBuffer or Blob or Document)': 'XMLHttpRequest.response',
  Data: `
    CryptoKey.algorithm HTMLMediaElement.getStartDate DigitalCredential.data PaymentResponse.details
    PaymentRequestEvent.total PublicKeyCredentialJSON RTCStatsReport.maplike`,
  '(Json or DOMString)': '*.toJSON',
  // The program's own `toJSON`, which the star above must not replace.
  ToJson: 'JsonHook.toJSON',
  'Data?': 'HTMLInputElement.valueAsDate PaymentRequestEvent.paymentOptions',
  JsonOut: 'PushMessageData.json LanguageModelToolFunction(arguments) ToolExecuteCallback(inputObject)',
  'Promise<(JsonIn or DOMString)>': 'ToolExecuteCallback',
  'Promise<JsonOut>': 'Body.json NavigatorManagedData.getManagedConfiguration',
  JsonIn: `
    Response.json(data) PaymentCompleteDetails.data PaymentDetailsUpdate.paymentMethodErrors
    PaymentValidationErrors.paymentMethod PaymentRequestEvent.changePaymentMethod(methodDetails)
    DigitalCredentialGetRequest.data DigitalCredentialCreateRequest.data IdentityProviderRequestOptions.params
    LanguageModelTool.inputSchema LanguageModelPromptOptions.responseConstraint ModelContext.executeTool(inputObject)
    PaymentMethodData.data PaymentDetailsModifier.data PaymentRequestDetailsUpdate.paymentMethodErrors
    PaymentHandlerResponse.details ModelContextTool.inputSchema RegisteredTool.inputSchema`,

  KeyIn: `
    IDBFactory.cmp(first) IDBFactory.cmp(second) IDBObjectStore.put(key) IDBObjectStore.add(key)
    IDBObjectStore.delete(query) IDBObjectStore.get(query) IDBIndex.get(query) *.getKey(query) *.count(query)
    *.openCursor(query) *.openKeyCursor(query) IDBGetAllOptions.query IDBKeyRange.only(value)
    IDBKeyRange.lowerBound(lower) IDBKeyRange.upperBound(upper) IDBKeyRange.bound(lower) IDBKeyRange.bound(upper)
    IDBKeyRange.includes(key) IDBCursor.continue(key) IDBCursor.continuePrimaryKey(key)
    IDBCursor.continuePrimaryKey(primaryKey)`,
  '(KeyIn or IDBGetAllOptions)': '*.getAll(queryOrOptions) *.getAllKeys(queryOrOptions)',
  KeyOut: 'IDBKeyRange.lower IDBKeyRange.upper IDBRecord.key IDBCursor.key *.primaryKey',
  '(DOMString or sequence<DOMString>)?': 'IDBObjectStore.keyPath IDBIndex.keyPath',

  UnderlyingSource: 'ReadableStream.constructor(underlyingSource)',
  UnderlyingSink: 'WritableStream.constructor(underlyingSink)',
  Transformer: 'TransformStream.constructor(transformer)',
  ChunkIn: '*.enqueue(chunk) WritableStreamDefaultWriter.write(chunk) WebTransportWriter.atomicWrite(chunk)',
  'async_sequence<ChunkIn>': 'ReadableStream.from(asyncIterable)',
  ChunkOut: `
    ReadableStreamReadResult.value ReadableStream.async_iterable UnderlyingSinkWriteCallback(chunk)
    TransformerTransformCallback(chunk) QueuingStrategySize(chunk)`,
  Thrown: '*.abort(reason) *.cancel(reason) *.error(e) TransformStreamDefaultController.error(reason)',
  Held: 'NavigationOptions.info NavigateEventInit.info ValueEventInit.value',
  Reason: `
    AbortSignal.reason UnderlyingSourceCancelCallback(reason) UnderlyingSinkAbortCallback(reason)
    TransformerCancelCallback(reason)`,
  '(Held or undefined)': 'NavigateEvent.info',
  '(Held or boolean)': 'ValueEvent.value',
  'Promise<Held>': 'SchedulerPostTaskCallback LockGrantedCallback Scheduler.postTask LockManager.request',

  // An event that the program constructs gives back the very value that it was made with, not a clone.
  '(Foreign or Held)': `
    MessageEventInit.data MessageEvent.initMessageEvent(data) ExtendableMessageEventInit.data
    PortalActivateEventInit.data PopStateEventInit.state ErrorEventInit.error PromiseRejectionEventInit.reason
    PromiseRejectionEventInit.promise PaymentMethodChangeEventInit.methodDetails`,
  '(Completion or Held)': 'PromiseRejectionEvent.promise',
  '(Data or Held)?': 'PaymentMethodChangeEvent.methodDetails',
  '(ClonedOut or Held)': 'MessageEvent.data ExtendableMessageEvent.data PortalActivateEvent.data PopStateEvent.state',
  '(Thrown or Held or DOMException or Primitive)': `
    ErrorEvent.error PromiseRejectionEvent.reason OnErrorEventHandlerNonNull(error)`,
  'Foreign?': 'CustomEvent.detail CustomEventInit.detail CustomEvent.initCustomEvent(detail)',

  // Which events a listener gets depends on the name that it listens for.
  Heard: 'EventListener.handleEvent(event) EventHandlerNonNull(event) OnBeforeUnloadEventHandlerNonNull(event)',
  Dispatched: 'EventTarget.dispatchEvent(event) EventTarget.fireEvent(event)',

  // The platform constructs these classes and calls their methods.
  Foreign: `
    *.registerProcessor(processorCtor) *.registerPaint(paintCtor) *.registerLayout(layoutCtor)
    *.registerAnimator(animatorCtor)`,

  '(Family<Algorithm> or DOMString)': 'AlgorithmIdentifier',
  'Family<PermissionDescriptor>': '*.query(permissionDesc) *.request(permissionDesc) *.revoke(permissionDesc)',
  ContextSettings: '*.getContext(options)',
  Keyframes: '*.animate(keyframes) KeyframeEffect.constructor(keyframes) KeyframeEffect.setKeyframes(keyframes)',
  'sequence<Data>': 'KeyframeEffect.getKeyframes',
  'sequence<DOMString>': 'CryptoKey.usages',
  'sequence<MediaImage>': 'MediaMetadata.artwork',
  'record<DOMString, BluetoothDataFilterInit>': `
    BluetoothManufacturerDataFilter.constructor(init) BluetoothServiceDataFilter.constructor(init)`,
  'record<DOMString, DOMString>': 'CSSParserOptions.atRules',
  '(DOMString or BufferSource or NDEFMessageInit)': 'NDEFRecordInit.data',
  '(DOMString or PlatformObject or TimelineRangeOffset)': `
    *.activationRangeStart *.activationRangeEnd *.activeRangeStart *.activeRangeEnd`,
  '(DOMString or PlatformObject)': 'Origin.from(value) XSLTProcessor.setParameter(value)',
  '(double or bigint)': 'AddressValue',
  GlValue: `
    *.getParameter *.getBufferParameter *.getFramebufferAttachmentParameter *.getProgramParameter
    *.getRenderbufferParameter *.getShaderParameter *.getTexParameter *.getUniform *.getVertexAttrib
    *.getInternalformatParameter *.getQueryParameter *.getSamplerParameter *.getSyncParameter *.getIndexedParameter
    *.getActiveUniforms *.getActiveUniformBlockParameter *.getQueryEXT *.getQueryObjectEXT`,
  'WebGLObject?': '*.getExtension',
  PlatformObject: `
    ByteLengthQueuingStrategy.size CountQueuingStrategy.size CSS.elementSources Document.getter Window.getter`,
  'Promise<(Response or undefined)>': 'FetchEvent.preloadResponse FetchEventInit.preloadResponse',
  '(WindowProxy or Foreign)?': 'Window.opener',
  '(NodeFilter or Held)': 'Document.createNodeIterator(filter) Document.createTreeWalker(filter)',
  'Held?': 'NodeIterator.filter TreeWalker.filter',
  'sequence<(DOMString or HTMLElement)>': 'AutofillValueEntry',
  // Node also takes an async iterable as a body.
  '(ReadableStream or XMLHttpRequestBodyInit or async_sequence<Ignored>)': 'BodyInit',

  // It returns its argument, which may be an instance of a subclass, such as a polyfill's `Buffer`.
  FirstArgument: 'Crypto.getRandomValues',
  // These came to return a promise late, and programs test whether they got one.
  '(Completion or undefined)': `
    Window.scroll Element.scroll *.scrollTo *.scrollBy Element.scrollIntoView Element.requestPointerLock
    Element.requestFullscreen Document.exitFullscreen HTMLMediaElement.play`,
  // It is falsy, and its `typeof` is 'undefined'.
  '(HTMLAllCollection or undefined)': 'Document.all',

  // With three arguments this is an old spelling of `window.open`. Giving a window for it would turn
  // every `indexedDB.open(…).onsuccess = f` into a write to a global.
  'Document?': 'Document.open',
};

/**
 * Attributes that every object of their group has, in effect. What is written to one is converted and cannot be read back.
 * Any other name may be an expando on an object whose own interface lacks it, as `value` is on a `div`.
 */
export const convertingPlaces = /^(CSSStyle(Declaration|Properties)|\w*RenderingContext(2D)?|Node)\.|^Element\.(className|innerHTML)$/;

/**
 * Interfaces whose instances count as foreign, so that all they are given escapes, and whose members are left
 * out. Merged in, `customElements.get`, WebAssembly's `Global.value`, `Observable.map` and the like would make
 * everyday names foreign on every platform object.
 */
export const foreignInterfaces = new Set([
  'CustomElementRegistry',
  'Table',
  'Global',
  'Exception',
  'Observable',
  'Subscriber',
  'DataCue',
]);

/** The analysis has rules of its own for these. */
export const modelledElsewhere = new Set([
  'console',
  'setTimeout',
  'setInterval',
  'queueMicrotask',
  'structuredClone',
  'reportError',
]);
